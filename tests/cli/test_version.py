from app import __version__
from app.common.paths import default_library


def test_the_version_is_printed_and_no_library_is_made(panggil):
    assert panggil("--version") == (0, f"panggil {__version__}\n", "")
    assert not default_library().exists()

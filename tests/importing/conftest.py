from tests.importing.lists.conftest import bring, catalogue  # noqa: F401

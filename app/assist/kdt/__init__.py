"""Reading the Katalog Dalam Terbitan: the catalogue entry printed behind a title page."""

from app.assist.kdt.block import read_kdt

__all__ = ["read_kdt"]

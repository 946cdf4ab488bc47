"""The bundled ROM: this project's own BASIC and KERNAL, assembled from `source/` on first use."""

from retromt_emulation.rom.building import bundled_images

__all__ = ["bundled_images"]

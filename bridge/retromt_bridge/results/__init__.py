"""What a piece of work gives back: results with their tables and pictures, and its progress on the way."""

from retromt_bridge.results.progress import Progress as Progress
from retromt_bridge.results.result import Picture as Picture, Result as Result

"""What proves that the bridge is neither fooled nor jumpy: planted faults, fresh inputs, and refused streams."""

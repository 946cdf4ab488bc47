"""The public functions, each in the module of its name. `retromt_bridge` hands them out."""

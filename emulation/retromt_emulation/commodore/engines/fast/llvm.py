"""From LLVM's assembly language to machine code, and from that to a function in this process.

Run as a script, it compiles standard input to standard output.
"""

import subprocess
import sys
from typing import Any

import llvmlite
import llvmlite.binding as llvm

_OPTIMISATION = 2
_loaded: list[Any] = []  # each holds the memory of its code


def toolchain() -> str:
    """What machine code depends on, besides its source."""
    return f"{llvmlite.__version__} {llvm.get_process_triple()}"


def compile_apart(text: str) -> bytes:
    """An object file. A process of its own makes it, since Ctrl-C could not stop LLVM within this one."""
    script = [sys.executable, "-P", __file__]
    return subprocess.run(script, input=text.encode(), capture_output=True, check=True).stdout


def load(object_file: bytes, function: str) -> int:
    """The function's address."""
    # llvmlite's own memory manager keeps code and tables close together, as the small code model needs.
    linker = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _this_computer(), use_lmm=True)
    linker.add_object_file(llvm.ObjectFileRef.from_data(object_file))
    linker.finalize_object()
    _loaded.append(linker)
    return int(linker.get_function_address(function))


def _this_computer() -> Any:
    """Any processor of its family, so that a cache can be shared."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(opt=_OPTIMISATION, reloc="pic", codemodel="small", jit=True)


def _compile(text: str) -> bytes:
    computer = _this_computer()
    module = llvm.parse_assembly(text)
    module.triple = computer.triple
    module.data_layout = str(computer.target_data)
    module.verify()
    passes = llvm.create_pass_builder(
        computer, llvm.create_pipeline_tuning_options(speed_level=_OPTIMISATION)
    )
    passes.getModulePassManager().run(module, passes)
    return bytes(computer.emit_object(module))


if __name__ == "__main__":
    sys.stdout.buffer.write(_compile(sys.stdin.read()))

; The order of the parts in memory. The output is 8 KB from `basic_start`, then $E000-$FFFF.

; The stack pointer at the prompt, and the least at which a GOSUB, a FOR or an expression may begin.
; These give the originals' depths: 23 GOSUBs, or 10 loops.
.alias stack_top        $FA
.alias gosub_room       $5A
.alias for_room         $50
.alias expression_room  $3E

.include "memory.asm"
.include "names.asm"

.org basic_start
.include "scanner.asm"
.include "control.asm"
.include "expressions.asm"
.include "functions.asm"
.include "variables.asm"
.include "arrays.asm"
.include "heap.asm"
.include "strings.asm"
.include "output.asm"
.include "input.asm"
.include "system.asm"
.include "errors.asm"
.include "prompt.asm"
.include "keywords.asm"
.advance basic_start+$2000

.org $E000
.include "arithmetic.asm"
.include "registers.asm"
.include "numerals.asm"
.checkpc $E800                  ; the 3032 has its ports from here on

.advance $F000
.include "transcendental.asm"
.include "constants.asm"
.include "kernal.asm"
.include "screen.asm"

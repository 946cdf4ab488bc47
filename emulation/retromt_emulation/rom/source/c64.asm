; The ROM for the C-64: its documented addresses, its wording, and its hardware.

.alias basic_start      $A000
.alias program_start    $0801
.alias basic_memory_end $A000
.alias screen           $0400
.alias pointers         $2B
.alias seed             $8B
.alias status           $90
.alias clock            $A0
.alias row_source       $AC
.alias colour_source    $AE
.alias key_count        $C6
.alias reverse          $C7
.alias row_start        $D1
.alias column           $D3
.alias row              $D6
.alias colour_start     $F3
.alias key_buffer       $0277
.alias colour           $0286
.alias saved_registers  $030C   ; A, X, Y and the flags, for SYS
.alias interrupt_vector $0314
.alias interrupt_source $DC0D

.alias line_number_start 1
.alias least_integer_end $00
.alias random_factor_end $00
.alias empty_input      skip_statement

.include "layout.asm"
.scope
banner: .byte return, " RETROMT BASIC FOR THE C-64", return, return, " 38911 BYTES FREE", return, 0
newline_text:
        .byte return, 0
error_text:
        .byte "  ERROR", 0
first_seed:
        .byte $80, $4F, $C7, $52, $58

start_hardware:
        lda #$37
        sta $01
        lda #$2F
        sta $00
        lda #$7F                ; no interrupts from either CIA yet
        sta $DC0D
        sta $DD0D
        ldx #$FF                ; the keyboard's rows are outputs, its columns inputs
        stx $DC02
        inx
        stx $DC03
        lda #3                  ; the video chip sees the lowest 16 KB
        sta $DD00
        sta $DD02
        ldx #_video_values-_video_registers-1
*       ldy _video_registers,x
        lda _video_values,x
        sta $D000,y
        dex
        bpl -
        lda #14
        sta colour
*       bit $D011               ; only a PAL frame has more than 263 lines
        bmi -
*       bit $D011
        bpl -
*       ldx $D012
        bit $D011
        bpl _ntsc
        cpx #16
        bcc -
        `address 16421          ; a sixtieth of a second
        bne _start_timer
_ntsc:  `address 17045
_start_timer:
        `set_word $DC04
        lda #$81
        sta $DC0D
        lda #$11
        sta $DC0E
        rts
_video_registers:
        .byte $11, $15, $16, $18, $1A, $20, $21
_video_values:
        .byte $1B, $00, $08, $14, $00, 14, 6

; put_cell: the screen code A, in the current colour, at place Y of the current row. Preserves X, Y.
put_cell:
        sta (row_start),y
        jsr _point_at_colours
        lda colour
        sta (colour_start),y
        rts

; copy_row: from `row_source` to `row_start`, with the colours. Preserves X.
copy_row:
        jsr _point_at_colours
        lda row_source
        sta colour_source
        lda row_source+1
        eor #>[$D800^screen]
        sta colour_source+1
        ldy #39
*       lda (row_source),y
        sta (row_start),y
        lda (colour_source),y
        sta (colour_start),y
        dey
        bpl -
        rts

_point_at_colours:
        lda row_start
        sta colour_start
        lda row_start+1
        eor #>[$D800^screen]
        sta colour_start+1
        rts

; other_control: obey A if it is a colour.
other_control:
        ldx #15
*       cmp _colours,x
        beq +
        dex
        bpl -
        rts
*       stx colour
        rts
_colours:
        .byte 144, 5, 28, 159, 156, 30, 31, 158, 129, 149, 150, 151, 152, 153, 154, 155

scan_keyboard:
        lda #0
        sta $DC00
        ldx $DC01
        inx
        beq _scanned
        ldx #63
        lda #$7F
*       sta $DC00
        pha
        lda $DC01
        jsr note_keys
        pla
        sec
        ror
        bcs -
_scanned:
        lda #$7F
        sta $DC00
        rts

key_codes:
        .byte delete, return, cursor_right, 136, 133, 134, 135, cursor_down
        .byte "3WA4ZSE", 1, "5RD6CFTX", "7YG8BHUV", "9IJ0MKON", "+PL-.:@,"
        .byte 92, "*;", cursor_home, 1, "=^/", "1_", 0, "2 ", 0, "Q", 3

; shift_key: A = what the key with the code A gives with SHIFT. Clobbers X.
shift_key:
        ldx #_with_shift-_without_shift-1
*       cmp _without_shift,x
        beq +
        dex
        bpl -
        ora #$80
        rts
*       lda _with_shift,x
        rts
_without_shift:
        .byte "1234567890:;,./^ "
_with_shift:
        .byte "!", quote, "#$%&'()0[]<>?", token_pi, " "

; read_counters: four changing bytes into the mantissa, for RND(0).
read_counters:
        `copy_word $DC04, acc+3
        lda $D012
        sta acc+2
        lda clock+2
        sta acc+1
        rts

; call_machine_code: call `number`, with the registers from and to their documented places.
call_machine_code:
        lda saved_registers+3
        pha
        lda saved_registers
        ldx saved_registers+1
        ldy saved_registers+2
        plp
        jsr _call
        php
        sta saved_registers
        stx saved_registers+1
        sty saved_registers+2
        pla
        sta saved_registers+3
        rts
_call:  jmp (number)
.scend

.include "entries.asm"

; The ROM for the CBM 3032: its documented addresses, its wording, and its hardware.

.alias basic_start      $C000
.alias program_start    $0401
.alias basic_memory_end $8000
.alias screen           $8000
.alias pointers         $28
.alias seed             $88
.alias clock            $8D
.alias interrupt_vector $90
.alias status           $96
.alias key_count        $9E
.alias reverse          $9F
.alias row_start        $C4
.alias column           $C6
.alias row_source       $C7
.alias row              $D8
.alias key_buffer       $026F
.alias interrupt_source $E812

.alias line_number_start 0
.alias least_integer_end $20    ; as measured: the 3032 refuses -32768 itself
.alias random_factor_end $68
.alias empty_input      do_end

.include "layout.asm"
.scope
banner: .byte "RETROMT BASIC FOR THE CBM 3032", return, return, " 31743 BYTES FREE", return, 0
newline_text:
        .byte return, line_feed, 0
error_text:
        .byte " ERROR", 0
first_seed:
        .byte $80, $4F, $C7, $52, $00

start_hardware:
        lda #$7F                ; no interrupts from the VIA
        sta $E84E
        lda #$0C                ; capitals and graphics
        sta $E84C
        lda #$0F                ; four outputs choose the keyboard's row
        sta $E810
        lda #$3C                ; screen on, tape motor off
        sta $E811
        lda #$3D                ; an interrupt at each retrace
        sta $E813
        rts

; put_cell: the screen code A at place Y of the current row. Preserves X, Y.
; It waits for the retrace, because a write while the beam draws puts specks on the screen.
put_cell:
        pha
*       lda $E840
        and #$20
        bne -
        pla
        sta (row_start),y
other_control:
        rts

; copy_row: from `row_source` to `row_start`. Preserves X.
copy_row:
        ldy #39
*       lda (row_source),y
        sta (row_start),y
        dey
        bpl -
        rts

scan_keyboard:
        ldx #9
_row:   stx $E810
        lda $E812
        cmp #$FF
        beq +
        tay
        txa
        pha
        asl
        asl
        asl
        ora #7
        tax
        tya
        jsr note_keys
        pla
        tax
*       dex
        bpl _row
        rts

key_codes:
        .byte "!#%&(_", cursor_home, cursor_right, quote, "$'", 92, ")", 0, cursor_down, delete
        .byte "QETUO^79", "WRYIP", 0, "8/", "ADGJL", 0, "46", "SFHK:", 0, "5*"
        .byte "ZCBM;", return, "13", "XVN,?", 0, "2+"
        .byte 1, "@]", 0, ">", 1, "0-", reverse_on, "[ <", 3, 0, ".="

; shift_key: A = what the key with the code A gives with SHIFT.
shift_key:
        ora #$80
        cmp #$DE
        bne +
        lda #token_pi
*       rts

; read_counters: four changing bytes into the mantissa, for RND(0).
read_counters:
        `copy_word $E844, acc+3
        `copy_word clock+1, acc+1
        rts

call_machine_code:
        jmp (number)
.scend

.include "entries.asm"

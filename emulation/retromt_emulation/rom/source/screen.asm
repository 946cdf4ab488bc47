; The screen: 25 rows of 40. `column` runs to 79, since two rows make one line.
.scope

; print_character: show A, or obey it if it is a control. Preserves A, X, Y.
print_character:
        pha
        sta last_character
        txa
        pha
        tya
        pha
        lda last_character
        and #$60
        beq _control
        lda last_character
        cmp #token_pi
        bne +
        lda #$DE
*       pha
        lsr
        lsr
        lsr
        lsr
        lsr
        tax
        pla
        and #$1F
        ora _screen_codes,x
        ldx reverse
        beq +
        ora #$80
*       jsr _plot
        jsr _right
_printed:
        pla
        tay
        pla
        tax
        pla
        clc
        rts
_screen_codes:                  ; for each block of 32 characters
        .byte 0, $20, $00, $40, 0, $60, $40, $60

_control:
        jsr _obey
        jmp _printed
_obey:  lda last_character
        ldx #_routines-_controls-1
*       cmp _controls,x
        beq +
        dex
        bpl -
        jmp other_control
*       txa
        asl
        tax
        lda _routines+1,x
        pha
        lda _routines,x
        pha
        rts
_controls:
        .byte clear, cursor_home, delete, cursor_up, cursor_down, cursor_left
        .byte reverse_on, reverse_off, return+$80, cursor_right, return
_routines:
        .word _clear-1, _home-1, _delete-1, _up-1, _down-1, _left-1
        .word _reverse-1, _plain-1, _return-1, _right-1, _return-1

; _cell: Y = the cursor's place in the row at `row_start`.
_cell:  lda column
        cmp #40
        bcc +
        sbc #40
*       tay
        rts

_plot:  tax
        jsr _cell
        txa
        jmp put_cell

; flip_cursor: invert the cell under the cursor. Clobbers A, X, Y.
flip_cursor:
        jsr _cell
        lda (row_start),y
        eor #$80
        jmp put_cell

_reverse:
        sta reverse
        rts
_plain: lda #0
        beq _reverse

_right: inc column
        lda column
        cmp #40
        beq _down
        cmp #80
        beq _new_line
        rts

_return:
        jsr _plain
_new_line:
        lda #0
        sta column
_down:  ldx row
        cpx #24
        bcs _scroll
        inx
_go_to_row:
        stx row
; point_at_row: `row_start` = the row X. Preserves X, Y.
point_at_row:
        lda _row_low,x
        sta row_start
        lda _row_high,x
        ora #>screen
        sta row_start+1
        rts

_up:    ldx row
        dex
        bpl _go_to_row
        rts

_left:  jsr _cell
        tya
        bne +
        lda row
        beq ++
        jsr _up
        lda #40
        sta column
*       dec column
*       rts

_delete:
        jsr _left
        lda #space
        jmp _plot

_clear: ldx #24
*       jsr _blank_row
        dex
        bpl -
_home:  ldx #0
        stx column
        beq _go_to_row

_scroll:
        ldx #1
*       jsr point_at_row
        `copy_word row_start, row_source
        dex
        jsr point_at_row
        jsr copy_row
        inx
        inx
        cpx #25
        bne -
        dex
_blank_row:
        jsr point_at_row
        ldy #39
*       lda #space
        jsr put_cell
        dey
        bpl -
        rts

_row_low:
        .byte 0, 40, 80, 120, 160, 200, 240, 24, 64, 104, 144, 184, 224
        .byte 8, 48, 88, 128, 168, 208, 248, 32, 72, 112, 152, 192
_row_high:
        .byte 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1
        .byte 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3
.scend

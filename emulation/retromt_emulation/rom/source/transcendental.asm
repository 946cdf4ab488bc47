; The mathematical functions, from `acc` to `acc`. The order of the operations and the places where they
; round were fitted to the originals' results. They clobber all floating-point bytes and the scratch.
.scope

.macro with             ; call _1 with the stored number _2
        `address _2
        jsr _1
.macend

; _odd_series: t p(t^2), for the series p at A/Y.
_odd_series:
        `set_word coefficient
        `with store, series_factor
        `with multiply_stored, series_factor
        jsr _horner
        `address series_factor
        jmp multiply_stored

; _horner: the series at `coefficient`.
_horner:
        `with store, series_x
        ldy #0
        lda (coefficient),y
        sta terms
        lda #1
        `add_to coefficient
        `get_word coefficient
_term:  jsr multiply_stored
        lda #5
        `add_to coefficient
        `get_word coefficient
        jsr add_stored
        `address series_x
        dec terms
        bne _term
        rts

; logarithm: with x = m 2^e and t = (m - sqrt(1/2))/(m + sqrt(1/2)), it is ln 2 (e - 1/2 + series(t)).
logarithm:
        jsr sign
        cmp #1
        bne _illegal
        lda acc_exponent
        eor #$80
        pha
        lda #$80
        sta acc_exponent
        `with add_stored, root_half
        `with divide_stored, root_two
        `with subtract_from, one
        `with _odd_series, log_series
        `with add_stored, minus_half
        pla
        jsr add_signed_byte
        `address ln_two
        jmp multiply_stored
_illegal:
        jmp illegal_quantity

square_root:
        jsr acc_to_operand
        `with load, half

; power: `operand` ^ `acc` = exp(acc ln operand). A negative base needs a whole exponent.
power:  lda acc_exponent
        beq exponential
        lda operand_exponent
        bne +
        jmp set_zero
*       `with store, kept
        lda #0
        sta scratch
        bit operand_sign
        bpl +
        sta operand_sign
        jsr floor
        `with compare, kept
        bne _illegal
*       lda scratch
        pha                     ; bit 0: an odd power of a negative base
        jsr operand_to_acc
        jsr logarithm
        `with multiply_stored, kept
        jsr exponential
        pla
        lsr
        bcc _done
        jmp negate

; exponential: 2^n series(f), where x log2(e) = n + f.
exponential:
        `with multiply_stored, log2_e
        lda acc_exponent
        beq _split
        lda acc_guard
        clc
        adc #$50                ; as measured: a nudge of 5/16 of the last place
        sta acc_guard
        bcc +
        jsr next_mantissa
*       lda acc_exponent
        cmp #136
        bcc _split
        bit acc_sign
        bpl _too_large
_too_small:
        jmp set_zero
_too_large:
        jmp overflow
_split: lda acc_guard           ; n comes from the 32 bits alone; f has the guard byte too
        pha
        lda #0
        sta acc_guard
        jsr acc_to_operand
        jsr floor
        ldx #6
*       lda acc,x
        ldy operand,x
        sta operand,x
        sty acc,x
        dex
        bpl -
        pla
        sta acc_guard
        lda scratch
        cmp #127
        beq _too_large
        cmp #128
        beq _too_small
        pha
        jsr subtract
        jsr negate
        `address exp_series
        `set_word coefficient
        jsr _horner
        pla
        clc
        adc acc_exponent
        sta acc_exponent
_done:  rts

cosine: `with add_stored, half_pi
sine:   jsr _fold
_sine_of_turns:
        `address sine_series
        jmp _odd_series

; _fold: from an angle to the turns in -1/4..1/4 with the same sine.
;   out: bit 7 of `point` set if the angle's cosine is negative
_fold:  jsr acc_to_operand
        `with load, two_pi
        jsr divide
        jsr acc_to_operand
        jsr floor
        jsr subtract
        `with subtract_from, quarter
        lda #0
        sta point
        bit acc_sign
        bmi +
        jsr negate              ; the first quarter turn
        `address quarter
        jmp add_stored
*       `with add_stored, half
        bit acc_sign
        bmi +                   ; the last quarter
        dec point               ; the middle two
        jsr negate
*       `with add_stored, quarter
        jmp negate

; tangent: the cosine is the sine of what the folded angle lacks to a quarter turn.
tangent:
        jsr _fold
        jsr _sine_of_turns
        `with store, kept
        `with load, series_factor
        lda #$80
        sta acc_sign
        `with add_stored, quarter
        bit point
        bpl +
        jsr negate
*       jsr _sine_of_turns
        `address kept
        jmp divide_stored

; arctangent: from 1 on it is pi/2 - atan(1/x).
arctangent:
        lda acc_sign
        pha
        lsr acc_sign
        lda acc_exponent
        bmi +
_small: `with _odd_series, arctan_series
        jmp _restore_sign
*       cmp #$81
        bcc _small
        `with divide_stored, one
        `with _odd_series, arctan_series
        `with subtract_from, half_pi
_restore_sign:
        pla
        bpl +
        jmp negate
*       rts

; random: RND. A positive argument steps the seed, a negative one becomes it, and 0 takes the hardware's
; counters. The bytes of the result are then shuffled into a fraction.
random: jsr sign
        bmi _shuffle
        bne +
        jsr read_counters
        jmp _shuffle
*       `with load, seed
        `with multiply_stored, random_factor
        `with add_stored, random_offset
_shuffle:
        ldx acc+1
        ldy acc+4
        stx acc+4
        sty acc+1
        ldx acc+2
        ldy acc+3
        stx acc+3
        sty acc+2
        lda acc_exponent
        sta acc_guard
        lda #$80
        sta acc_exponent
        lsr acc_sign
        jsr normalise
        `address seed
        jmp store
.scend

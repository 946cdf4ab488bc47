; Add, subtract, multiply and divide. Each works out `operand` (op) `acc` into `acc`.
;
; A stored number is an exponent biased by 128 (0 means zero) and a 32-bit mantissa whose top bit holds the
; sign. Results keep a guard byte and are cut, not rounded, below it. Where this file says "as measured",
; it does what the originals were seen to do, at the cost of accuracy.
; All routines clobber A, X, Y, `operand`, `product`, `fill` and `pointer`.
.scope

.macro add_byte
        lda _1
        adc _2
        sta _1
.macend

.macro subtract_byte
        lda _1
        sbc _2
        sta _1
.macend

; subtract_from, add_stored, multiply_stored, divide_stored: the left operand is the stored number at A/Y.
subtract_from:
        jsr load_operand
subtract:
        lda acc_sign
        eor #$80
        sta acc_sign
        jmp add

add_stored:
        jsr load_operand
add:    lda acc_exponent
        bne +
        jmp operand_to_acc
*       lda #0
        sta operand_guard
        sta fill
        lda operand_exponent
        beq _done
        sec
        sbc acc_exponent
        beq _aligned            ; with the carry set: as measured, the sum then gains one in the guard byte
        bcs _operand_larger
        eor #$FF
        adc #1
        ldx #operand
        bne _align
_operand_larger:
        ldx operand_exponent
        stx acc_exponent
        ldx #acc
_align: jsr shift_right
        clc
_aligned:
        lda acc_sign
        eor operand_sign
        bmi _difference
        `add_byte acc+5, operand+5
        `add_byte acc+4, operand+4
        `add_byte acc+3, operand+3
        `add_byte acc+2, operand+2
        `add_byte acc+1, operand+1
        bcs carry_out
_done:  rts

; carry_out: take a set carry into the top of the mantissa.
carry_out:
        ror acc+1
        ror acc+2
        ror acc+3
        ror acc+4
        ror acc_guard
; double: multiply a nonzero `acc` by two.
double: inc acc_exponent
        bne _done
        jmp overflow

_difference:
        sec
        `subtract_byte acc+5, operand+5
        `subtract_byte acc+4, operand+4
        `subtract_byte acc+3, operand+3
        `subtract_byte acc+2, operand+2
        `subtract_byte acc+1, operand+1
        bcs normalise
        lda operand_sign
        sta acc_sign
        jsr negate_mantissa

; normalise: shift the mantissa's top bit into place. A guard byte alone counts as zero, as measured.
normalise:
        ldx #0
        lda acc+1
        bne _bits
_byte:  `copy_word acc+2, acc+1
        `copy_word acc+4, acc+3
        lda #0
        sta acc_guard
        txa
        clc
        adc #8
        tax
        cpx #32
        beq set_zero
        lda acc+1
        beq _byte
_bits:  bmi _shifted
*       inx
        asl acc_guard
        rol acc+4
        rol acc+3
        rol acc+2
        rol acc+1
        bpl -
_shifted:
        stx fill
        lda acc_exponent
        sec
        sbc fill
        beq set_zero
        bcc set_zero
        sta acc_exponent
        rts

set_zero:
        lda #0
        sta acc_exponent
        sta acc_sign
        rts

; negate_mantissa: the two's complement of mantissa and guard byte.
negate_mantissa:
        ldx #4
        sec
*       lda #0
        sbc acc+1,x
        sta acc+1,x
        dex
        bpl -
        rts

; shift_right: shift the five bytes after the address X right by A bits, bringing in `fill`.
shift_right:
        cmp #8
        bcc _single_bits
        sbc #8
        ldy 4,x
        sty 5,x
        ldy 3,x
        sty 4,x
        ldy 2,x
        sty 3,x
        ldy 1,x
        sty 2,x
        ldy fill
        sty 1,x
        bcs shift_right
_single_bits:
        tay
        beq _shift_done
        lda fill
*       cmp #$80
        ror 1,x
        ror 2,x
        ror 3,x
        ror 4,x
        ror 5,x
        dey
        bne -
_shift_done:
        rts

multiply_stored:
        jsr load_operand
multiply:
        lda acc_exponent
        beq _shift_done
        lda operand_exponent
        beq set_zero
        clc
        adc acc_exponent
        jsr _set_exponent
        bcc set_zero
        lda #0
        sta fill
        sta product
        sta product+1
        sta product+2
        sta product+3
        lda #8
        sta pointer+1           ; how far the next zero byte shifts the product
        ldx #4
_multiplier_byte:
        lda acc+1,x
        beq _zero_byte
        sta pointer
        ldy #8
        sty pointer+1
_multiplier_bit:
        lsr pointer
        bcc +
        clc
        `add_byte product+3, operand+4
        `add_byte product+2, operand+3
        `add_byte product+1, operand+2
        `add_byte product, operand+1
*       ror product
        ror product+1
        ror product+2
        ror product+3
        ror product+4
        dey
        bne _multiplier_bit
_next_byte:
        dex
        bpl _multiplier_byte
_take_product:
        `copy_word product, acc+1
        `copy_word product+2, acc+3
        lda product+4
        sta acc_guard
        jmp normalise
_zero_byte:
        stx pointer
        lda pointer+1
        ldx #product-1
        jsr shift_right
        lda #9                  ; as measured: a second zero byte in a row shifts one bit too far
        sta pointer+1
        ldx pointer
        bpl _next_byte

; _set_exponent: from a sum of two biased exponents in carry and A, set exponent and sign of the result.
;   out: carry clear on underflow. An exponent of exactly 0 loses the sign, as measured.
_set_exponent:
        bcc +
        bpl _in_range
        jmp overflow
*       bpl _exponent_done
_in_range:
        eor #$80
        sta acc_exponent
        beq +
        lda acc_sign
        eor operand_sign
*       sta acc_sign
        sec
_exponent_done:
        rts

divide_stored:
        jsr load_operand
divide: lda acc_exponent
        bne +
        jmp division_by_zero
*       jsr round
        lda operand_exponent
        beq _underflow
        sec
        sbc acc_exponent
        jsr _set_exponent
        bcc _underflow
        jsr double
        ldx #0                  ; the byte of the quotient being made
        lda #1                  ; its bits enter behind this marker
        sta pointer
_fits:  ldy operand+1
        cpy acc+1
        bne _decided
        ldy operand+2
        cpy acc+2
        bne _decided
        ldy operand+3
        cpy acc+3
        bne _decided
        ldy operand+4
        cpy acc+4
_decided:
        bcc _record
_take_away:
        `subtract_byte operand+4, acc+4
        `subtract_byte operand+3, acc+3
        `subtract_byte operand+2, acc+2
        `subtract_byte operand+1, acc+1
        sec
_record:
        rol pointer
        bcs _byte_full
_next_bit:
        asl operand+4
        rol operand+3
        rol operand+2
        rol operand+1
        bcs _take_away
        bcc _fits
_byte_full:
        lda pointer
        sta product,x
        inx
        lda #1
        cpx #4
        bcc +
        bne _quotient_done
        lda #$40                ; the guard byte gets two bits only
*       sta pointer
        bne _next_bit
_quotient_done:
        lda product+4
        lsr
        ror
        ror
        sta product+4
        jmp _take_product
_underflow:
        jmp set_zero
.scend

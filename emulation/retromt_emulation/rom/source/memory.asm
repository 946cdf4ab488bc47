; Every byte of RAM that the ROM uses. The machine's own file gives the addresses that its manuals
; document; the rest is the same on both machines. $02 and $FB-$FE stay free for programs.

; --- Documented pointers, in the order that programs rely on
.alias program          pointers
.alias variables        pointers+2
.alias arrays           pointers+4
.alias arrays_end       pointers+6
.alias strings          pointers+8      ; lowest byte of the strings, which grow downwards
.alias memory_end       pointers+12
.alias line             pointers+14     ; number of the current line; high byte $FF in direct mode

.data zero_page
.org $03
; --- The interpreter
.space text 2           ; the character last read
.space statement 2      ; the character before the current statement, for ?REDO FROM START
.space stopped_text 2   ; for CONT; high byte 0 if that is impossible
.space stopped_line 2
.space data 2           ; the separator before the next DATA item
.space data_line 2
.space item 2           ; the separator before the next item of READ, INPUT or GET
.space saved_text 2     ; `text` while it walks through something else
.space reading 1        ; who wants items: $00 INPUT, $40 GET, $80 READ
.space vector 2         ; the routine about to be dispatched
.space number 2         ; a line number or an address
.space found 2          ; a program line
; --- Variables
.space name 2           ; with the type in the two top bits
.space place 2          ; the value of the variable last located
.space target 2         ; the variable being assigned to
.space is_string 1      ; $FF if the current value or variable is a string, else 0
.space is_integer 1     ; $80 if the variable is an integer, else 0
.space dimensioning 1   ; nonzero within DIM
.space subscripts 1     ; how many lie on the stack
.checkpc pointers

.org $3B
.space offset 2         ; of an array element
.space extent 2         ; what `offset` is multiplied by
; --- Strings. A descriptor is a length and an address.
.space descriptor 2     ; points to that of the current string value
.space temporaries 9    ; descriptors of up to three unfinished results
.space temporary_end 1  ; the zero-page address after the last of them
.space fresh 3          ; descriptor of the string being built
.space highest 2        ; garbage collection: the highest string not yet moved,
.space its_owner 2      ;   its descriptor,
.space scan_end 2       ;   and the end of the table being searched
.space delimiters 2     ; two characters that end a scanned string
; --- Floating point. A register is: exponent, four bytes of mantissa, a guard byte, and the sign in bit 7.
.space acc 7            ; the result, and the right operand
.space operand 7        ; the left operand
.space product 5        ; mantissa and guard byte of a product or quotient
.space fill 1           ; what a right shift brings in
.space series_x 5       ; packed: the variable of a polynomial
.space series_factor 5  ; packed: the last factor of an odd polynomial
.space kept 5           ; packed: an exponent, or a sine
.space coefficient 2
.space terms 1
.space decimals 1       ; a power of ten, when reading or writing a number
.space point 1          ; reading: $80 after the point. Writing: digits still to come before it
.space exponent 1       ; a number's written exponent
; --- Scratch: any routine may overwrite these
.space pointer 2
.space source 2
.space destination 2
.space scratch 2
.checkpc $88

.alias acc_exponent     acc
.alias acc_guard        acc+5
.alias acc_sign         acc+6
.alias operand_exponent operand
.alias operand_guard    operand+5
.alias operand_sign     operand+6

.alias stack            $0100
.alias numeral          $0100           ; a number as text: 17 bytes that the stack never reaches
.alias input            $0201           ; a typed line of up to 80 characters; a comma stands before it

.data kernal_variables
.org $0259
.space typed_length 1   ; of the line in `input`
.space typed_index 1    ; the next character to hand out; $FF if a line must be typed first
.space shifted 1        ; nonzero if a shift key is down
.space key_down 1       ; the code of the key seen by this scan; 0 for none
.space last_key 1       ; and by the one before
.space stop_down 1      ; nonzero while STOP is held
.space last_character 1 ; on its way out of the KERNAL
.checkpc $0263

.text

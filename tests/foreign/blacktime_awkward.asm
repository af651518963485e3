; Collatz's "hailstones" -- then a line, reversed
; #include nothing: there's no halt or putc here

	push 0
	inum
	push 0
	load
0:
	dup
	onum
	dup
	push 1
	sub
	jz 2
	call 010 ; which is 8
	dup
	push 2
	mod
	jz 1
	push 3
	mul
	push 1
	add
	jump 0
1:	push 2
	div
	jump 0

label 2
	pop
	push ;
	ochr
	push "
	ochr
	push #
	ochr
	push '
	ochr
	push :
	ochr
	push Fizz
	ochr
	push [ ochr push , ochr
	push 0x41
	ochr
	push 0102
	ochr
	push -010
	onum
;	push 9
;	onum

99:
	push 0 ; the end of the line
3:
	push 1
	ichr
	push 1
	load
	dup
	push 10
	sub
	jz 4
	jump 3
4:
	pop
5:
	dup
	jz 6
	ochr
	jump 5

99:
6:
	push 7
	push 8
	copy 1
	onum
	slide 2
	onum
	push -1
	jn 0x7
	exit
7:
	push 10
	ochr
	exit

; Prints a blank.
8:
	push 32
	ochr
	ret

; Never called.
9:
	swap
	store
	push 0
	load
	copy 0
	call 77
	ret
; Runs a plan on CCP1 of a PIC16F877. Every instruction after the set-up takes one cycle.
	processor 16f877
	include "p16f877.inc"
	errorlevel -302
	__config _WDT_OFF

	org 0
	bsf STATUS, RP0
	movlw PERIOD
	movwf PR2
	bcf TRISC, 2
	bcf STATUS, RP0
	movlw HIGH_BITS
	movwf CCPR1L
	movlw (LOW_BITS << 4) | 0x0C
	movwf CCP1CON
	movlw PRESCALE | 4
	movwf T2CON
	fill (nop), 0x2000 - $
	end

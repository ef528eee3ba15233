/* Reads every entry of the table in table.h in each of the ways that the test defines in
   ways.h, and sends the registers to GPIOR0, low byte first. It is both C and C++. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "table.h"

static void send(uint16_t value) {
	GPIOR0 = value & 0xFF;
	GPIOR0 = value >> 8;
}

#define EACH for (i = 0; i < PWM_TABLE_LEVELS; i++)
#define SEND(entry) (send((entry).cs), send((entry).icr1), send((entry).ocr1a))

int main(void) {
	volatile unsigned i;
#include "ways.h"
	cli();
	sleep_mode();
	return 0;
}

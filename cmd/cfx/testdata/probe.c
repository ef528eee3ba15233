/* probe FIRMWARE PORT BIT: runs an ATmega328P in simavr, and prints the median
   period and high time of a pin, in clocks. */
#include <stdio.h>
#include <stdlib.h>
#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { CYCLES = 9 };
static avr_t *avr;
static long rose, periods[CYCLES], highs[CYCLES];
static int count = -2, level;

static void changed(avr_irq_t *irq, uint32_t value, void *unused) {
	if ((int)(value & 1) == level || count == CYCLES)
		return;
	level = value & 1;
	if (count >= 0)
		(level ? periods : highs)[count] = avr->cycle - rose;
	if (level)
		rose = avr->cycle, count++;
}

static int order(const void *a, const void *b) { return *(const long *)a - *(const long *)b; }

int main(int argc, char **argv) {
	elf_firmware_t firmware = {0};
	if (argc != 4 || elf_read_firmware(argv[1], &firmware))
		return 1;
	avr = avr_make_mcu_by_name("atmega328p");
	avr_init(avr);
	firmware.frequency = 16000000;
	avr_load_firmware(avr, &firmware);
	avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(argv[2][0]), atoi(argv[3])), changed, NULL);
	while (count < CYCLES && avr->cycle < 20000000)
		avr_run(avr);
	qsort(periods, CYCLES, sizeof(long), order);
	qsort(highs, CYCLES, sizeof(long), order);
	printf("measured %ld %ld\n", periods[CYCLES / 2], highs[CYCLES / 2]);
	return count < CYCLES;
}

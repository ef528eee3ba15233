/* listen FIRMWARE: runs an ATmega328P in simavr until it sleeps, and prints each byte that
   it writes to GPIOR0. */
#include <stdio.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <sim_io.h>

enum { GPIOR0 = 0x3E };

static void written(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) { printf("%02x", value); }

int main(int argc, char **argv) {
	elf_firmware_t firmware = {0};
	if (argc != 2 || elf_read_firmware(argv[1], &firmware))
		return 1;
	avr_t *avr = avr_make_mcu_by_name("atmega328p");
	avr_init(avr);
	avr_load_firmware(avr, &firmware);
	avr_register_io_write(avr, GPIOR0, written, NULL);
	printf("heard ");
	int state = cpu_Running;
	while (state != cpu_Done && state != cpu_Crashed && avr->cycle < 100000000)
		state = avr_run(avr);
	printf("\n");
	return state != cpu_Done;
}

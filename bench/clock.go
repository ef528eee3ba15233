package main

import "strings"

// clockRaces times the plans that take the most work. Each should take under 100 ms, or with
// seven outputs under a second.
func (t tools) clockRaces() (races []race) {
	const mmcm = "--div 1..106 --mult 2..64 --mult-frac 8 --out-div 1,2..128 --out-frac 8 --pfd 10M..450M --vco 600M..1200M"
	for _, alone := range [][2]string{
		{"`rp2040-pll`, 147.456 MHz", "rp2040-pll --freq 147.456M"},
		{"`stm32f4-pll`, 147.456 MHz", "stm32f4-pll --ref 25M --freq 147.456M"},
		{"`si5351`, 14.0970462 MHz", "si5351 --freq 14.0970462M"},
		{"`si5351`, 4 kHz, which hundreds of settings hit", "si5351 --freq 4k"},
		{"`si5351`, π·10⁴ Hz from a calibrated crystal", "si5351 --ref 25000123.4 --freq pi*1e4"},
		{"`adf4351`, any PFD", "adf4351 --pfd 1k..32M --freq 1420405751.768"},
		{"`adf4351`, any PFD, π GHz", "adf4351 --pfd 1k..32M --freq pi*1e9"},
		{"`esp32-apll`, 11.2896 MHz", "esp32-apll --freq 11.2896M"},
		{"`ecp5`, 100 MHz from 400 MHz", "ecp5 --ref 400M --freq 100M"},
		{"`ecp5`, three outputs", "ecp5 --ref 25M --out 125M,25M,48M"},
		{"`rp2040-pio`, fractional", "rp2040-pio --fractional --freq 3.072M"},
		{"`stm32h7-pll`, three outputs", "stm32h7-pll --ref 25M --out 400M,48M,12.288M"},
		{"`si5351`, three outputs", "si5351 --out 14.0970462M,144.4905M,7040100.3"},
		{"`fdcan`, 500 kbit/s", "fdcan --ref 80M --baud 500k"},
		{"`xilinx7-mmcm`, seven outputs", "xilinx7-mmcm --ref 200M --out 148.5M,100M,48M,24.576M,125M,33.333M,12.288M"},
		{"`xilinx7-mmcm`, seven outputs that many settings hit", "xilinx7-mmcm --ref 200M --out 200M,100M,50M,25M,20M,12.5M,10M"},
		{"`generic`, an MMCM", "generic --ref 100M --freq 25.175M " + mmcm},
		{"`generic`, three stages of 512 values", "generic --ref 50M --freq pi*1e7 --div 1..512 --mult 1..512 --out-div 1..512"},
	} {
		races = append(races, race{name: "`clock`, " + alone[0], cfx: t.cfx.process(strings.Fields("clock --device " + alone[1])...)})
	}
	return races
}

// The tabs, with their examples. The forms come from the engine's catalogue.

/**
 * @typedef {object} Tab
 * @property {string} title
 * @property {string[]} commands The last tab also has every command that no tab names.
 * @property {string} [lead] By default the summary of the command
 * @property {[label: string, hash: string][]} examples The first is shown when the tab opens.
 */

/** @type {Tab[]} */
export const TABS = [
  {
    title: "Continued fraction",
    commands: ["expand"],
    lead: "Type a fraction, a decimal, a formula or a list of terms.",
    examples: [
      ["π", "expand?x=pi"],
      ["355/113", "expand?x=355/113"],
      ["√61", "expand?x=sqrt(61)"],
      ["e", "expand?x=e&terms=30"],
      ["log₂(3/2)", "expand?x=log2(3/2)"],
      ["a measured 365.2422…", "expand?x=365.2422..."],
      ["a million terms of π", "expand?x=pi&terms=1e6"],
      ["the pattern of e²", "expand?x=e^2&pattern=true"],
      ["a typed pattern", "expand?x=[0; (2k-1)]"],
    ],
  },
  {
    title: "Best fraction",
    commands: ["approx"],
    lead: "The closest fraction within a bound, which is often not a convergent.",
    examples: [
      ["π below 100", "approx?x=pi&max-den=100"],
      ["leap days", "approx?x=0.24219&max-den=200"],
      ["a semitone", "approx?x=2^(1/12)&max-den=1000"],
      ["behind 1.7777778", "approx?x=1.7777778"],
      ["behind a float32", "approx?x=23.976025&float32=true"],
      ["the nearest sixteenth", "approx?x=2.7&den=16&as=mixed"],
      ["behind a residue", "approx?x=748683265&mod=998244353"],
    ],
  },
  {
    title: "Identify",
    commands: ["identify"],
    lead: "What a decimal probably is, and the chance that the match is an accident.",
    examples: [
      ["1.6180339887", "identify?x=1.6180339887"],
      ["2.7083333333333335", "identify?x=2.7083333333333335"],
      ["3.14626436994197234232", "identify?x=3.14626436994197234232"],
      ["1.6449340668482264365", "identify?x=1.6449340668482264365"],
      ["23.14069263277927", "identify?x=23.14069263277927"],
    ],
  },
  {
    title: "Equations",
    commands: ["solve", "pell"],
    lead: "All the integer solutions of a quadratic equation in two unknowns.",
    examples: [
      ["square triangular numbers", "solve?x=n(n+1)/2 = m^2"],
      ["a circle", "solve?x=x^2 + y^2 = 625"],
      ["1/x + 1/y = 1/6", "solve?x=1/x + 1/y = 1/6"],
      ["positive points of a line", "solve?x=3x - 5y = 47&positive=true"],
      ["Pell, D = 61", "pell?d=61"],
      ["x² − 13y² = 27", "pell?d=13&rhs=27&count=6"],
      ["Archimedes’ cattle", "pell?d=410286423278424"],
      ["the unit of a field", "pell?d=5&field=true"],
    ],
  },
  {
    title: "Fit",
    commands: ["fit"],
    lead: "The rule behind a sequence or a table. Paste its rows, or drop its file on the box.",
    examples: [
      ["regions of a circle", "fit?x=1, 2, 4, 8, 16, 31, 57, 99, 163, 256"],
      ["a recurrence", "fit?x=1, 1, 2, 3, 5, 8, 13, 21"],
      ["rounded rows", "fit?x=1 0.6667%0A2 0.8000%0A3 0.8571%0A4 0.8889%0A5 0.9091%0A6 0.9231"],
    ],
  },
  {
    title: "PWM",
    commands: ["pwm"],
    lead: "The register values that bring a timer closest to a frequency and a duty.",
    examples: [
      ["Arduino near 20 kHz", "pwm?timer=arduino-uno&freq=19kHz..21kHz&duty=37.4%"],
      ["two servos on an STM32", "pwm?timer=stm32f103&clock=72MHz&freq=50Hz&pulse=1.5ms, 1.2ms"],
      ["ESP32 at 22 kHz", "pwm?timer=esp32&freq=22kHz&duty=10%"],
      ["an LED’s gamma table", "pwm?timer=pico&freq=2kHz&table=64&gamma=2.2&steps=62500"],
      ["a fan on a Mega", "pwm?timer=arduino-mega&freq=25kHz&duty=40%"],
      ["a timer’s file", "pwm?show-timer=attiny85"],
    ],
  },
  {
    title: "Clocks",
    commands: ["clock"],
    lead: "The closest setting of a PLL, a clock divider or a UART.",
    examples: [
      ["RP2040 for audio", "clock?device=rp2040-pll&ref=12MHz&freq=147.456MHz"],
      ["Si5351 for WSPR", "clock?device=si5351&ref=25MHz&freq=14.0970462MHz"],
      ["STM32F407 with USB", "clock?device=stm32f407-pll&ref=8MHz&freq=168MHz&usb=true"],
      ["AVR baud rates", "clock?device=avr-uart&ref=16MHz&freq=9600, 57600, 115200"],
      ["three outputs of an MMCM", "clock?device=xilinx7-mmcm&ref=100MHz&out=200MHz, 125MHz, 48MHz+-0.25%"],
      ["iCE40 for VGA", "clock?device=ice40&ref=12MHz&freq=25.175MHz"],
      ["CAN at 500 kbit/s", "clock?device=bxcan&ref=42MHz&freq=500k"],
      ["a device’s file", "clock?show-device=ice40"],
    ],
  },
  {
    title: "More",
    commands: ["stats"],
    examples: [
      ["statistics of π", "stats?x=pi"],
      ["every best fraction for e", "convergents?x=e&semi=true&max-den=1e6"],
      ["Ramanujan’s constant", "eval?x=exp(pi*sqrt(163))&digits=40"],
      ["Padé of tanh", "pade?x=tanh(x)&degree=5/4"],
      ["a repeating decimal", "eval?x=1/7&as=repeating"],
      ["Egyptian fractions", "eval?x=5/121&as=egyptian"],
      ["an elliptic integral", "eval?x=ellipk(1/2)"],
      ["a fraction for π", "eval?x=4/gcf(1, n^2, 2n+1)"],
      ["a gear train", "gears?x=1/6.931&teeth=12..60&stages=2"],
      ["a Farey sequence", "farey?x=8"],
      ["the path to 355/113", "path?x=355/113"],
      ["π and e over one denominator", "simul?x=pi&x=e&max-den=1000"],
    ],
  },
];

/** @param {string} command */
export function tabOf(command) {
  return TABS.find((tab) => tab.commands.includes(command)) ?? TABS[TABS.length - 1];
}

package numeral

var DigitsOfTail = digitsOfTail

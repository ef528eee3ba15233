package number

// A Public is a rational.Number, which this package lies below and cannot name.
type Public interface{ Err() error }

// Unwrap returns the value inside a rational.Number, or the error that it holds. It
// lets the packages above the library hand a number to the engine without printing it,
// and without a method that the library would have to export. Package rational sets it.
var Unwrap func(Public) (Value, error)

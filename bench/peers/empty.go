//go:build ignore

// Empty does nothing, to show what starting any Go program takes.
package main

func main() {}

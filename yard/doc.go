// Package yard has the rules of a marshalling yard: the formation plan, sorting sheets, accumulation,
// wagon accounts and the planning formulas. It does no I/O and reads no clock.
package yard

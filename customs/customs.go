// Package customs reads waybills, writes transit declarations and works out charges. It does no I/O.
package customs

//go:build !linux && !windows

package inbox

// openForWriting cannot be known here, which leaves the file's size, time and content to go by.
func openForWriting(string) bool { return false }

package search

// Scanning lets a small record be searched as a large one is.
func (f Finder) Scanning(depth int) Finder {
	f.scanDepth = depth
	return f
}

package multibody

import "slices"

const (
	// maxPatch is the most points in a patch.
	maxPatch = 32
	// maxDraws is from how many random points, at most, a patch starts at the
	// one that is explained worst.
	maxDraws = 24
	// firmBond is the least bond along which a patch spreads.
	firmBond = 0.5
)

// patch returns a few points that lie together and move alike, most often
// where the current partition explains little.
func (s *search) patch() []int {
	start := s.live[s.random.IntN(len(s.live))]
	for range s.random.IntN(1 + s.random.IntN(maxDraws)) {
		if other := s.live[s.random.IntN(len(s.live))]; s.misfits[other] > s.misfits[start] {
			start = other
		}
	}
	size := MinPoints + s.random.IntN(maxPatch-MinPoints)
	s.reached = resize(s.reached, len(s.paths))
	clear(s.reached)
	s.seed, s.reached[start] = append(s.seed[:0], start), true
	for i := 0; i < len(s.seed) && len(s.seed) < size; i++ {
		for _, l := range s.links[s.seed[i]] {
			if !s.reached[l.to] && l.bond > firmBond {
				s.seed, s.reached[l.to] = append(s.seed, l.to), true
			}
		}
	}
	return s.seed
}

// candidate returns one of the sampler's clusters that is not a group already,
// or nil.
func (s *search) candidate(clusters [][]int) []int {
	sizes := s.sizes(&s.current)
	for i := range clusters {
		cluster := clusters[(s.turn+i)%len(clusters)]
		var shared [maxGroups]int
		for _, slot := range cluster {
			shared[s.current.labels[slot]]++
		}
		if most := slices.Max(shared[:]); 2*most < sizes[slices.Index(shared[:], most)] {
			return cluster
		}
	}
	return nil
}

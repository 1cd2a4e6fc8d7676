package codecmv

// wellMeasured is the confidence above which a vector is known in both
// directions, and not only across an edge.
const wellMeasured = 0.2

// outcome is the result of a test.
type outcome uint8

const (
	untested outcome = iota // the block is intra, or came from outside the picture
	plain                   // it shows too little to test
	failed                  // no vector fits it
	matched
)

// lesson is what the test of a block says of the stream's vectors around it.
type lesson struct {
	vector     vector // the motion since the previous frame
	confidence float32
	outcome    outcome
	bold       bool // the block has so much contrast that a failure means a change of content

	readings [2][1 + maxCommon]reading // for each direction
	count    [2]uint8
}

// reading is a vector that the stream may give a block with a lesson's motion.
type reading struct {
	coded vector
	scale float32 // turns a difference from coded into a difference of motion
	slack float32 // the square of the largest difference that it covers
}

// slack returns the square of how far two vectors over so many frames may differ
// and still mean the same motion. Vectors are rounded, and motion varies from
// block to block.
func slack(distance int) float32 {
	pixels := 0.6 + 0.3*float32(distance)
	return pixels * pixels
}

func (l *lesson) add(direction int, coded vector, distance int) {
	l.readings[direction][l.count[direction]] = reading{coded, sense[direction] / float32(distance), slack(distance)}
	l.count[direction]++
}

// explain returns the motion of a nearby block, if one of its vectors is like a
// reading.
func (l *lesson) explain(c *cell) (vector, bool) {
	for direction := range c {
		if c[direction].lead == 0 {
			continue
		}
		var best *reading
		var least float32
		for k := range l.count[direction] {
			r := &l.readings[direction][k]
			if d := c[direction].sub(r.coded); d.dot(d) <= r.slack && (best == nil || d.dot(d) < least) {
				best, least = r, d.dot(d)
			}
		}
		if best != nil {
			return l.vector.add(c[direction].sub(best.coded).mul(best.scale)), true
		}
	}
	return vector{}, false
}

// conclude gives the lesson of block i its readings: the block's own vectors,
// and its motion over each distance that is common in this frame.
func (p *pass) conclude(l *lesson, i int) {
	for direction, own := range p.coded.cells[i] {
		distance := 1
		if l.outcome == matched {
			for _, common := range p.references[direction].common() {
				l.add(direction, p.history.travel(i, l.vector, direction, common), common)
			}
		}
		if own.lead == 0 {
			continue
		}
		if l.outcome == matched {
			var reaches bool
			distance, reaches = p.history.distance(i, l.vector, direction, own.vector)
			if reaches && l.confidence > wellMeasured {
				p.references[direction].votes[distance]++
			}
		}
		l.add(direction, own.vector, distance)
	}
}

package codecmv

import "math"

// wellMeasured is the confidence above which a vector is known in both
// directions, and not only across an edge.
const wellMeasured = 0.1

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

// explanation is a reading that fits a block, with its lesson. The zero value
// fits none.
type explanation struct {
	*lesson
	*reading
	direction int
}

// explain returns the reading that is most like a vector of a nearby block.
func (l *lesson) explain(c *cell) explanation {
	for direction := range c {
		if c[direction].lead == 0 {
			continue
		}
		coded, readings := c[direction].vector, l.readings[direction][:l.count[direction]]
		best, least := -1, float32(math.MaxFloat32)
		for k := range readings {
			d := coded.sub(readings[k].coded)
			if squared := d.dot(d); squared <= readings[k].slack && squared < least {
				best, least = k, squared
			}
		}
		if best >= 0 {
			return explanation{l, &readings[best], direction}
		}
	}
	return explanation{}
}

// fits reports whether the explanation of one block also serves another, so that
// no better one is worth seeking.
func (e explanation) fits(c *cell) bool {
	if e.lesson == nil {
		return false
	}
	own := &c[e.direction]
	d := own.sub(e.coded)
	return own.lead != 0 && d.dot(d) < e.slack
}

// motion returns that of a block which the explanation fits.
func (e explanation) motion(c *cell) vector {
	return e.vector.add(c[e.direction].sub(e.coded).mul(e.scale))
}

// conclude gives the lesson of block i its readings: the block's own vectors,
// and its motion over the other distances that are common in this frame.
func (p *pass) conclude(l *lesson, i int) {
	for direction, own := range p.coded.cells[i] {
		references, distance, reaches := &p.references[direction], 1, false
		if own.lead != 0 {
			if l.outcome == matched {
				distance, reaches = p.history.distance(i, l.vector, direction, own.vector)
			}
			l.add(direction, own.vector, distance)
		}
		if reaches && l.confidence > wellMeasured {
			references.votes[distance]++
		}
		for _, common := range references.common() {
			if l.outcome == matched && (!reaches || common != distance) {
				l.add(direction, p.history.travel(i, l.vector, direction, common), common)
			}
		}
	}
}

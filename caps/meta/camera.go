package meta

import "github.com/gstmotion/gstmotion/algorithms/motion"

// cameraNames are the gdouble fields of the metadata, in the order of
// cameraNumbers.
var cameraNames = [...]string{
	"a", "b", "tx", "c", "d", "ty", "pan", "tilt", "zoom", "roll", "confidence", "stable", "wander", "lost",
}

func cameraNumbers(c *motion.Camera) [len(cameraNames)]*float64 {
	m := &c.Matrix
	return [...]*float64{
		&m.A, &m.B, &m.TX, &m.C, &m.D, &m.TY, &c.Pan, &c.Tilt, &c.Zoom, &c.Roll, &c.Confidence,
		&c.Mixture.Stable, &c.Mixture.Wander, &c.Mixture.Lost,
	}
}

// WriteCamera attaches c as a GstCameraMotionMeta.
func (b Buffer) WriteCamera(c *motion.Camera) {
	s := b.replace(cameraKind, c.Size)
	for i, number := range cameraNumbers(c) {
		s.SetFloat(cameraNames[i], *number)
	}
	s.SetText("patterns", c.Patterns.String())
	s.SetBool("cut", c.Cut)
}

// ReadCamera sets c from the buffer's GstCameraMotionMeta. Metadata whose
// matrix has no inverse counts as absent.
func (b Buffer) ReadCamera(c *motion.Camera) bool {
	s, size, ok := b.find(cameraKind)
	if !ok {
		return false
	}
	*c = motion.Camera{Size: size, Patterns: motion.ParsePatterns(s.Text("patterns")), Cut: s.Bool("cut")}
	for i, number := range cameraNumbers(c) {
		*number = s.Float(cameraNames[i])
	}
	return c.Matrix.Inverse().Finite()
}

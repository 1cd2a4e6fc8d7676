package meta

import "github.com/gstmotion/gstmotion/algorithms/motion"

// WriteVectors attaches f as a GstMotionVectorsMeta.
func (b Buffer) WriteVectors(f *motion.Field) {
	s := b.replace(vectorsKind, f.Size)
	s.SetInt("block", f.Block)
	s.SetInt("cols", f.Cols)
	s.SetInt("rows", f.Rows)
	s.SetFloat("change", f.Change)
	s.SetFloats("dx", f.DX)
	s.SetFloats("dy", f.DY)
	s.SetFloats("confidence", f.Confidence)
	if len(f.Precision) > 0 {
		s.SetFloats("precision", f.Precision)
	}
}

// ReadVectors sets f from the buffer's GstMotionVectorsMeta. Metadata whose
// arrays do not fit its grid counts as absent.
func (b Buffer) ReadVectors(f *motion.Field) bool {
	s, size, ok := b.find(vectorsKind)
	if !ok {
		return false
	}
	*f = motion.Field{
		Size: size, Block: s.Int("block"), Cols: s.Int("cols"), Rows: s.Int("rows"), Change: s.Float("change"),
		DX: s.Floats("dx", f.DX), DY: s.Floats("dy", f.DY), Confidence: s.Floats("confidence", f.Confidence),
		Precision: s.Floats("precision", f.Precision),
	}
	return f.Valid()
}

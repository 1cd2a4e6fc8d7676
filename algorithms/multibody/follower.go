package multibody

import (
	"image"
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/lk"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// maxArea is the size, in pixels, to within which frames are halved.
	maxArea = 1024 * 600
	// nearLevels is how many levels follow a point from its predicted place.
	// Coarser ones see a small body's surroundings more than the body.
	nearLevels = 2
	// scouts is how many points are followed on every level first, to learn
	// how the camera has jerked.
	scouts = 15
	// A window has been covered if its residual, in grey levels, is above
	// maxResidual, or above minResidual plus residualRise times its usual one.
	maxResidual, minResidual, residualRise = 20, 2, 2
	// minStrength is that of noise of 2 grey levels.
	minStrength = 2
	// border is how far points keep from the picture's edge, past which their
	// windows would see nothing.
	border = 6
	// bands is over how many frames the search for corners covers the picture.
	bands = 4
)

// feature is a point that is followed, in the pixels of the working picture.
type feature struct {
	id           int
	at, velocity geom.Point
	residual     float64 // its usual one; 0 before the first
	doubt        float64 // the evidence that its middle is on another body
	wanted       bool    // more points are wanted around it
}

// follower keeps a supply of points on a video.
type follower struct {
	features []feature
	spacing  float64     // between points on the background
	density  float64     // of those points, over what would cover the whole picture
	toFrame  geom.Affine // from the working picture

	halvings, levels int
	pyramids         [2]picture.Pyramid // of the last frame and the one before
	drift            geom.Point         // the velocity of most points
	unrest           float64            // by how much the residuals of most points may rise in this frame
	lastID, turn     int

	tracker  lk.Tracker
	detector lk.Detector
	taken    []geom.Point
}

func (f *follower) reset(size geom.Size) {
	f.features, f.halvings, f.drift, f.density, f.turn = f.features[:0], 0, geom.Point{}, 1, 0
	for ; size.Width*size.Height > maxArea; f.halvings++ {
		size = geom.Size{Width: (size.Width + 1) / 2, Height: (size.Height + 1) / 2}
	}
	scale := float64(int(1) << f.halvings)
	f.levels, f.toFrame = lk.Levels(size), geom.Affine{A: scale, D: scale, TX: (scale - 1) / 2, TY: (scale - 1) / 2}
}

// working returns so many levels of a pyramid, from the working picture up.
func (f *follower) working(age, levels int) *picture.Pyramid {
	return &picture.Pyramid{Levels: f.pyramids[age].Levels[f.halvings:][:min(levels, f.levels)]}
}

func (f *follower) area() image.Rectangle {
	size := f.pyramids[0].Levels[f.halvings].Size
	return image.Rect(0, 0, size.Width, size.Height).Inset(border)
}

func (f *follower) allowed(p geom.Point, mask []geom.Box) bool {
	inFrame := f.toFrame.Apply(p)
	return image.Pt(int(p.X), int(p.Y)).In(f.area()) && !slices.ContainsFunc(mask, func(b geom.Box) bool { return b.Contains(inFrame) })
}

// follow moves the points to a frame that comes so many after the last, and
// drops those that are lost.
func (f *follower) follow(frame *picture.Frame, frames float64, mask []geom.Box) {
	const survivorsOneIn = 8 // fewer are chance matches across a cut
	f.pyramids[0], f.pyramids[1] = f.pyramids[1], f.pyramids[0]
	if f.halvings > 0 {
		f.pyramids[0].BuildHalved(frame, f.halvings+f.levels, lk.Margin)
	} else {
		f.pyramids[0].Build(frame, f.levels, lk.Margin)
	}
	jerk, kept := f.scout(frames), f.features[:0]
	for _, p := range f.features {
		match, ok := f.track(&p, p.velocity.Add(jerk).Mul(frames), nearLevels)
		if !ok {
			match, ok = f.track(&p, f.drift.Mul(frames), f.levels)
		}
		if ok && f.allowed(match.To, mask) {
			p.at, p.velocity = match.To, match.To.Sub(p.at).Mul(1/frames)
			p.residual = max(match.Residual, (match.Residual+3*p.residual)/4)
			kept = append(kept, p)
		}
	}
	if survivorsOneIn*len(kept) < len(f.features) {
		kept, f.drift = kept[:0], geom.Point{}
	}
	f.features = kept
}

func (f *follower) track(p *feature, move geom.Point, levels int) (lk.Match, bool) {
	match, ok := f.tracker.Track(f.working(1, levels), f.working(0, levels), p.at, p.at.Add(move))
	return match, ok && match.Residual < maxResidual && (p.residual == 0 || match.Residual < minResidual+residualRise*p.residual+f.unrest)
}

// scout returns by how much the velocity of most points has changed, and sets
// their drift and unrest.
func (f *follower) scout(frames float64) (jerk geom.Point) {
	var measures [5][scouts]float64
	n, count := 0, min(scouts, len(f.features))
	for i := range count {
		p := &f.features[i*len(f.features)/count]
		from, to := f.working(1, f.levels), f.working(0, f.levels)
		match, ok := f.tracker.Track(from, to, p.at, p.at.Add(p.velocity.Mul(frames)))
		if !ok {
			match, ok = f.tracker.Track(from, to, p.at, p.at)
		}
		if ok {
			v := match.To.Sub(p.at).Mul(1 / frames)
			for k, value := range [...]float64{v.X, v.Y, v.X - p.velocity.X, v.Y - p.velocity.Y, match.Residual - p.residual} {
				measures[k][n] = value
			}
			n++
		}
	}
	median := func(k int) float64 {
		slices.Sort(measures[k][:n])
		return measures[k][n/2]
	}
	f.drift, f.unrest = geom.Point{X: median(0), Y: median(1)}, residualRise*max(median(4), 0)
	return geom.Point{X: median(2), Y: median(3)}
}

// replenish adds corners, up to limit points: evenly over the picture, and more
// closely where they are wanted, so that small bodies get enough.
func (f *follower) replenish(limit int, mask []geom.Box) {
	const (
		closeSpacing            = 0.4  // of the even one
		spareOneIn              = 16   // points, which close looks leave for the even spread
		sparseShare             = 0.75 // of the limit, for the even spread
		packing                 = 0.6  // the share of a lattice that spaced corners fill
		densityStep, maxDensity = 1.05, 3
		closeLooks              = 6 // in a frame
	)
	area := f.area()
	f.features = f.features[:min(len(f.features), limit)]
	// Where much of the picture is blank, the rest takes its share of points.
	if float64(len(f.features)) < sparseShare*float64(limit) {
		f.density = min(f.density*densityStep, maxDensity)
	} else {
		f.density = max(f.density/densityStep, 1)
	}
	f.spacing = max(border, math.Sqrt(packing*float64(area.Dx()*area.Dy())/(f.density*sparseShare*float64(limit))))
	f.turn++
	if band := f.turn % bands; len(f.features) >= limit/bands {
		// Bands overlap, as no corner is found at their edges.
		area.Min.Y, area.Max.Y = area.Min.Y+band*area.Dy()/bands, min(area.Min.Y+(band+1)*area.Dy()/bands+border, area.Max.Y)
	}
	f.taken = f.taken[:0]
	for i := range f.features {
		f.taken = append(f.taken, f.features[i].at)
	}
	known := len(f.features)
	f.detect(area, f.spacing, f.drift, limit, mask)

	const stride = 61 // a prime, to visit the points in a scattered order
	for i, looks := 0, 0; i < known && looks < closeLooks; i++ {
		if p := f.features[(f.turn*stride*closeLooks+i*stride)%known]; p.wanted {
			around := geom.BoxAround(p.at, 2*f.spacing, 2*f.spacing).Round()
			f.detect(around, closeSpacing*f.spacing, p.velocity, limit-limit/spareOneIn, mask)
			looks++
		}
	}
}

func (f *follower) detect(region image.Rectangle, spacing float64, velocity geom.Point, limit int, mask []geom.Box) {
	if len(f.features) >= limit {
		return
	}
	f.detector.Spacing, f.detector.MinStrength = int(spacing), minStrength
	for _, corner := range f.detector.Find(&f.pyramids[0].Levels[f.halvings], region, f.taken) {
		if len(f.features) < limit && f.allowed(corner.Point, mask) {
			f.lastID++
			f.features = append(f.features, feature{id: f.lastID, at: corner.Point, velocity: velocity})
			f.taken = append(f.taken, corner.Point)
		}
	}
}

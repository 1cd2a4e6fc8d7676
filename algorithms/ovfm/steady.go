package ovfm

const (
	// leastGain is the least share of a measurement's surprise that is believed.
	leastGain = 0.6
	// surpriseRate is the share by which the usual surprise moves in one frame.
	surpriseRate = 0.2
	// longestSurprise, in variances of the measurement, bounds what one sudden
	// move adds to the usual surprise.
	longestSurprise = 50
	// startling is the multiple of the usual surprise that counts at once.
	startling = 7
)

// trend is a Kalman filter of one coefficient that finds its own gain. It moves
// a measurement by less than its own error, so it causes no lag; it matters on
// bland pictures, where that error is large.
type trend struct {
	level, slope float64
	surprise     float64 // the usual squared difference of measurement and forecast
}

// filter returns the best estimate from a measurement of the given variance.
func (t *trend) filter(measured, variance float64) float64 {
	forecast := t.level + t.slope
	news := measured - forecast
	t.surprise += surpriseRate * (min(news*news, longestSurprise*variance) - t.surprise)
	gain := max(1-variance/max(t.surprise, news*news/startling, variance), leastGain)
	t.level = forecast + gain*news
	t.slope += gain * gain / (2 - gain) * news
	return t.level
}

// steady weighs a measured flow against the forecast from those before.
func (e *Estimator) steady(f flow, variances [6]float64) flow {
	c := f.coefficients()
	for i := range c {
		if !e.trained {
			e.trends[i] = trend{level: c[i], surprise: longestSurprise * variances[i]}
			continue
		}
		c[i] = e.trends[i].filter(c[i], variances[i])
	}
	return flowOf(c)
}

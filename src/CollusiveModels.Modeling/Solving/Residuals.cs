namespace CollusiveModels;

/// <summary>How far a point is from solving a model, recomputed from the model. NaN where that cannot be known.</summary>
/// <param name="Violation">
/// The largest breach of a bound or a row, relative to its value where that exceeds 1, or to a linear row's terms where those are
/// tiny.
/// </param>
/// <param name="Complementarity">The largest |x − clamp(x − F, lower, upper)| over the pairs.</param>
/// <param name="Integrality">The largest distance of an integer variable from a whole number.</param>
/// <param name="Stationarity">
/// The largest error in the first-order conditions, dual signs and complementary slackness included, relative to the
/// objective's gradient, or to the variable's own largest term in the Lagrangian's, where those exceed 1. NaN without duals.
/// </param>
public sealed record Residuals(double Violation, double Complementarity, double Integrality, double Stationarity);

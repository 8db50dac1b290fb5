namespace CollusiveModels.Solvers.Diagnostics;

/// <summary>The optimum of an <see cref="ElasticModel"/>.</summary>
/// <param name="Point">The model's variables.</param>
/// <param name="Total">The sum of the amounts by which rows are missed.</param>
/// <param name="Support">The rows behind that sum; none if the point is feasible.</param>
internal sealed record LeastViolation(double[] Point, double Total, WeightedRow[] Support);

/// <summary>A row with its dual in an elastic solve: positive if its lower limit binds, negative if its upper one does.</summary>
internal sealed record WeightedRow(Constraint Row, double Weight);

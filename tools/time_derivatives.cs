#:project ../src/CollusiveModels.Ampl
// Times the objective, gradient, rows, Jacobian and Hessian of .nl files together, as `ipopt --time` does for AMPL's library.
// For each file it prints the microseconds a round, then the sum of the absolute values of each of the five.
using System.Diagnostics;
using CollusiveModels.Ampl;

foreach (var path in args)
{
    var model = NlFile.Read(path).Model;
    var problem = model.Compile();
    double[] point = [.. model.AllVariables.Select(variable => variable.Start)];
    double[] multipliers = [.. model.AllConstraints.Select(_ => 1.0)];
    var (objective, gradient, rows) = (new double[1], new double[point.Length], new double[multipliers.Length]);
    var (jacobian, hessian) = (new double[problem.JacobianColumns.Length], new double[problem.HessianRows.Length]);

    void Evaluate()
    {
        problem.MoveTo(point);
        objective[0] = problem.Objective();
        problem.Gradient(gradient);
        problem.Constraints(rows);
        problem.Jacobian(jacobian);
        problem.Hessian(1, multipliers, hessian);
    }

    double Microseconds()
    {
        var (clock, rounds) = (Stopwatch.StartNew(), 0);
        for (; clock.Elapsed.TotalSeconds < 1; rounds++) Evaluate();
        return clock.Elapsed.TotalMicroseconds / rounds;
    }

    // The first second lets the runtime finish compiling.
    if (path == args[0]) Microseconds();
    var time = Microseconds();
    Console.WriteLine(
        $"{time:F1} " +
        $"{string.Join(" ", new[] { objective, gradient, rows, jacobian, hessian }.Select(values => values.Sum(Math.Abs)))}");
}

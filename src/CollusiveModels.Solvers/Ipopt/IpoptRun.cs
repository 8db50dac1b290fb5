using System.Runtime.InteropServices;

namespace CollusiveModels.Solvers.Ipopt;

/// <summary>One call of Ipopt on a model, from the context's start.</summary>
internal sealed unsafe class IpoptRun
{
    public IpoptRun(IpoptLibrary library, Model model, SolveContext context, IEnumerable<KeyValuePair<string, string>> settings)
    {
        Callbacks = new IpoptCallbacks(model, context);
        (Point, Duals) = (context.Start.ToArray(), new double[model.AllConstraints.Count]);
        double[] lowerMultipliers = new double[Point.Length], upperMultipliers = new double[Point.Length];
        if (!context.DualStart.IsEmpty) GuessMultipliers(model, context, lowerMultipliers, upperMultipliers);

        var problem = Create(library, model, context);
        if (problem == 0) return;
        var user = GCHandle.Alloc(Callbacks);
        try
        {
            foreach (var (name, value) in settings) IpoptSettings.Apply(library, problem, name, value);
            delegate* unmanaged[Cdecl]<int, int, double, double, double, double, double, double, double, double, int, nint, int>
                progress = &IpoptCallbacks.Progress;
            library.SetIntermediateCallback(problem, progress);
            double objective;
            fixed (double* x = Point, y = Duals, zLower = lowerMultipliers, zUpper = upperMultipliers)
                Status = (IpoptStatus)library.Solve(problem, x, null, &objective, y, zLower, zUpper, GCHandle.ToIntPtr(user));
        }
        finally
        {
            library.FreeProblem(problem);
            user.Free();
        }
        Callbacks.Failure?.Throw();

        // Ipopt widens the bounds a little, and from 3.14 leaves its answer outside them.
        for (var j = 0; j < Point.Length; j++) Point[j] = Math.Clamp(Point[j], context.Lower[j], context.Upper[j]);
        for (var i = 0; i < Duals.Length; i++) Duals[i] = 0 - model.Sign * Duals[i];
    }

    public IpoptCallbacks Callbacks { get; }

    public IpoptStatus Status { get; } = IpoptStatus.InvalidProblem;

    public double[] Point { get; }

    public double[] Duals { get; }

    private nint Create(IpoptLibrary library, Model model, SolveContext context)
    {
        double[] rowLower = [.. model.AllConstraints.Select(row => row.Lower)];
        double[] rowUpper = [.. model.AllConstraints.Select(row => row.Upper)];
        delegate* unmanaged[Cdecl]<int, double*, byte, double*, nint, int> objective = &IpoptCallbacks.Objective;
        delegate* unmanaged[Cdecl]<int, double*, byte, double*, nint, int> gradient = &IpoptCallbacks.Gradient;
        delegate* unmanaged[Cdecl]<int, double*, byte, int, double*, nint, int> rows = &IpoptCallbacks.Rows;
        delegate* unmanaged[Cdecl]<int, double*, byte, int, int, int*, int*, double*, nint,
        int> jacobian = &IpoptCallbacks.Jacobian;
        delegate* unmanaged[Cdecl]<int, double*, byte, double, int, double*, byte, int, int*, int*, double*, nint, int> hessian =
            &IpoptCallbacks.Hessian;
        fixed (double* lower = context.Lower, upper = context.Upper, least = rowLower, greatest = rowUpper)
        {
            return library.CreateProblem(
                Point.Length, lower, upper, Duals.Length, least, greatest, Callbacks.JacobianCount,
                model.SharedProblem.HessianRows.Length, 0, objective, rows, gradient, jacobian, hessian);
        }
    }

    /// <summary>A warm start needs the bounds' multipliers too, which follow from ∇f + Jᵀλ − z_L + z_U = 0.</summary>
    private void GuessMultipliers(Model model, SolveContext context, double[] lower, double[] upper)
    {
        var reducedCosts = new PointCheck(model, Point, context.DualStart.ToArray(), context.Options.FeasibilityTolerance)
            .ReducedCosts;
        for (var i = 0; i < Duals.Length; i++) Duals[i] = -model.Sign * context.DualStart[i];
        for (var j = 0; j < lower.Length && reducedCosts is not null; j++)
        {
            var push = double.IsFinite(reducedCosts[j]) ? model.Sign * reducedCosts[j] : 0;
            (lower[j], upper[j]) = (Math.Max(0, push), Math.Max(0, -push));
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using CollusiveModels.Solvers.InteriorPoint;

namespace CollusiveModels.Solvers.Ipopt;

/// <summary>
/// Answers Ipopt's questions about a model, which it always minimises. Each answer is 1 for done and 0 for undefined.
/// The static methods find their instance through Ipopt's user pointer.
/// </summary>
internal sealed unsafe class IpoptCallbacks(Model model, SolveContext context)
{
    private readonly Problem problem = model.SharedProblem;
    private readonly double sign = model.Sign;
    private readonly double[] point = new double[model.AllVariables.Count];
    private bool isAtPoint;

    public int Iterations { get; private set; }

    /// <summary>An exception from the caller's logger, kept until native code is off the stack.</summary>
    public ExceptionDispatchInfo? Failure { get; private set; }

    /// <summary>The last point at which something was undefined.</summary>
    public double[]? UndefinedAt { get; private set; }

    /// <summary>Ipopt refuses rows without any Jacobian entry, so those get one that is zero.</summary>
    public int JacobianCount => problem.ConstraintCount == 0 ? 0 : Math.Max(1, problem.JacobianColumns.Length);

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Objective(int n, double* x, byte isNew, double* value, nint user)
    {
        var self = At(user, x);
        *value = self.sign * self.problem.Objective();
        return self.Verdict(new Span<double>(value, 1));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Gradient(int n, double* x, byte isNew, double* values, nint user)
    {
        var self = At(user, x);
        self.problem.Gradient(new Span<double>(values, n));
        for (var j = 0; j < n; j++) values[j] = self.IsFixed(j) ? 0 : self.sign * values[j];
        return self.Verdict(new Span<double>(values, n));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Rows(int n, double* x, byte isNew, int m, double* values, nint user)
    {
        var self = At(user, x);
        self.problem.Constraints(new Span<double>(values, m));
        return self.Verdict(new Span<double>(values, m));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Jacobian(int n, double* x, byte isNew, int m, int count, int* rows, int* columns, double* values, nint user)
    {
        var self = At(user, values is null ? null : x);
        var variables = self.problem.JacobianColumns;
        if (values is null) return Expand(self.problem.JacobianRowStarts, variables, count, rows, columns);
        new Span<double>(values, count).Clear();
        self.problem.Jacobian(new Span<double>(values, variables.Length));
        for (var e = 0; e < variables.Length; e++)
            if (self.IsFixed(variables[e])) values[e] = 0;
        return self.Verdict(new Span<double>(values, count));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Hessian(
        int n, double* x, byte isNew, double weight, int m, double* y, byte isNewY, int count,
        int* rows, int* columns, double* values, nint user)
    {
        var self = At(user, values is null ? null : x);
        ReadOnlySpan<int> starts = self.problem.HessianColumnStarts, others = self.problem.HessianRows;
        if (values is null) return Expand(starts, others, count, columns, rows);
        self.problem.Hessian(self.sign * weight, new Span<double>(y, m), new Span<double>(values, count));
        for (var j = 0; j < n; j++)
        {
            for (var e = starts[j]; e < starts[j + 1]; e++)
                if (self.IsFixed(j) || self.IsFixed(others[e])) values[e] = 0;
        }
        return self.Verdict(new Span<double>(values, count));
    }

    /// <summary>Called once an iteration. An answer of 0 stops Ipopt.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    public static int Progress(
        int mode, int iteration, double objective, double primal, double dual, double mu, double stepSize, double regularization,
        double dualLength, double primalLength, int trials, nint user)
    {
        var step = new StepReport(default, stepSize, primalLength, dualLength, trials);
        return At(user, null).Report(iteration, mode == 1, objective, primal, dual, mu, regularization, step) ? 1 : 0;
    }

    private static IpoptCallbacks At(nint user, double* x)
    {
        var self = (IpoptCallbacks)GCHandle.FromIntPtr(user).Target!;
        if (x is null) return self;
        var point = new ReadOnlySpan<double>(x, self.point.Length);
        if (self.isAtPoint && point.SequenceEqual(self.point)) return self;
        point.CopyTo(self.point);
        self.problem.MoveTo(point);
        self.isAtPoint = true;
        return self;
    }

    /// <summary>Turns a compressed pattern into coordinates.</summary>
    private static int Expand(ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, int count, int* outer, int* inner)
    {
        if (count > indices.Length) *outer = *inner = 0;
        for (var k = 0; k + 1 < starts.Length; k++)
            for (var e = starts[k]; e < starts[k + 1]; e++) (outer[e], inner[e]) = (k, indices[e]);
        return 1;
    }

    private bool IsFixed(int variable) => context.Lower[variable] == context.Upper[variable];

    private int Verdict(ReadOnlySpan<double> values)
    {
        if (Vectors.AreFinite(values)) return 1;
        point.CopyTo(UndefinedAt ??= new double[point.Length], 0);
        return 0;
    }

    private bool Report(
        int iteration, bool isRestoring, double objective, double primal, double dual, double mu, double regularization,
        StepReport step)
    {
        Iterations = iteration;
        try
        {
            if (!context.IsLogging) return context.Interruption is null;
            if (iteration % IterationTable.LinesPerHeader == 0) context.Log(IterationTable.Header);
            context.Log(IterationTable.Line(iteration, isRestoring, sign * objective, primal, dual, mu, regularization, step));
            return context.Interruption is null;
        }
        catch (Exception exception)
        {
            Failure = ExceptionDispatchInfo.Capture(exception);
            return false;
        }
    }
}

using Microsoft.Extensions.Logging;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Conformance.Tests;

public sealed class LimitTests(string name) : ConformanceFixture(name)
{
    [Test]
    public void IterationLimit_StopsItUnsolved()
    {
        var result = Solver.Solve(Curved(), new SolveOptions { IterationLimit = 1 });

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((StopReason.IterationLimit, false)), result.Message);
        Assert.That(result.Iterations, Is.AtMost(1));
    }

    [Test]
    public void TimeLimit_OfZero_StopsItUnsolved()
    {
        var result = Solver.Solve(Curved(), new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((StopReason.TimeLimit, false)), result.Message);
    }

    [Test]
    public void Cancellation_BeforeTheSolve_GivesNoPoint()
    {
        var result = Solver.Solve(Curved(), null, new CancellationToken(canceled: true));

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Cancelled, SolutionStatus.None)));
    }

    [Test]
    public void Cancellation_DuringTheSolve_StopsItAndLeavesTheSolverUsable()
    {
        using var source = new CancellationTokenSource();
        var model = Curved(size: 200);

        var result = Solver.Solve(model, new SolveOptions { Logger = new Listener(source.Cancel) }, source.Token);

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((StopReason.Cancelled, false)), result.Message);
        Solved(Curved());
    }

    [Test]
    public void GenerousLimits_AndALog_ChangeNothing()
    {
        var lines = 0;
        var options =
            new SolveOptions
            {
                TimeLimit = TimeSpan.MaxValue,
                IterationLimit = int.MaxValue,
                Logger = new Listener(() =>
                lines++)
            };

        Assert.That(Solved(Curved(), options).Objective, Is.EqualTo(Solved(Curved()).Objective));
        Assert.That(lines, Is.GreaterThan(2));
    }

    private static Model Curved(int size = 4)
    {
        var model = new Model();
        var x = model.Variables("x", size).Between(-5, 5).StartAt(3);
        model.Constraint("ball", Sum(x, Square) <= 2);
        model.Minimize(Sum(Enumerable.Range(0, size), i => Exp(x[i]) - (2 + i % 7) * x[i]));
        return model;
    }

    private sealed class Listener(Action onLine) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?,
            string> formatter) =>
            onLine();
    }
}

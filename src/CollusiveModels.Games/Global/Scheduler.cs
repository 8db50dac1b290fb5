using System.Diagnostics;

namespace CollusiveModels.Games;

/// <summary>
/// Shares the threads among trees that each cover the whole game, so that whichever bound suits the game closes it.
/// A tree's share of the time is its given one, tripled while its bound is the best.
/// </summary>
internal sealed class Scheduler(Incumbent incumbent, CancellationTokenSource stop)
{
    private readonly List<Account> accounts = [];
    private readonly object gate = new();
    private int busy;

    public void Add(ISearchTree tree, double share) => accounts.Add(new Account(tree, share));

    /// <summary>Returns when the incumbent is settled, no node is left, or the search is stopped.</summary>
    public void Run(int threads)
    {
        // Threads of their own: workers wait for each other, which would starve the pool.
        var helpers = new Task[threads - 1];
        for (var i = 0; i < helpers.Length; i++)
            helpers[i] = Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Work();
        }
        finally
        {
            foreach (var helper in helpers) helper.GetAwaiter().GetResult();
        }
    }

    private void Work()
    {
        while (Take() is var (account, job))
        {
            var (start, failed) = (Stopwatch.GetTimestamp(), true);
            try
            {
                job();
                failed = false;
            }
            finally
            {
                if (failed || incumbent.IsSettled) stop.Cancel();
                lock (gate)
                {
                    account.Spent += Stopwatch.GetElapsedTime(start)
                        .TotalSeconds / (account.Tree.Bound <= incumbent.Bound ? 3 : 1);
                    busy--;
                    Monitor.PulseAll(gate);
                }
            }
        }
    }

    private (Account Account, Action Job)? Take()
    {
        lock (gate)
        {
            while (!stop.IsCancellationRequested && !incumbent.IsSettled)
            {
                Account? next = null;
                foreach (var account in accounts)
                {
                    if (account.Tree.HasOpenNodes && !(next?.Spent / next?.Share <= account.Spent / account.Share))
                        next = account;
                }

                if (next is not null)
                {
                    busy++;
                    return (next, next.Tree.Take());
                }

                if (busy == 0) break;
                Monitor.Wait(gate);
            }

            return null;
        }
    }

    private sealed record Account(ISearchTree Tree, double Share)
    {
        public double Spent { get; set; }
    }
}

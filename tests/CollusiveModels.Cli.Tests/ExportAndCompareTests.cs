using System.Diagnostics;

namespace CollusiveModels.Cli.Tests;

public class ExportAndCompareTests
{
    private static readonly string Table4 = Repository.Game("table4");

    [Test]
    public void EveryForm_IsWrittenInBothFormats_AndRecognisedFromItsSolution(
        [Values("nash", "ncp", "mpec", "direct", "lower", "upper")] string form)
    {
        using var folder = new TemporaryFolder();
        Assert.That(Invocation.Of("export", Table4, "--form", form, "-o", folder["game.mod"]).ExitCode, Is.Zero);
        Assert.That(Invocation.Of("export", Table4, "--form", form, "-o", folder["game.nl"]).ExitCode, Is.Zero);
        var file = Ampl.NlFile.Read(folder["game.nl"]);
        file.ToSol(file.Model.Solve()).Write(folder["game.sol"]);

        var comparison = Invocation.Of("compare", Table4, folder["game.sol"]);

        Assert.That(File.ReadAllText(folder["game.mod"]),
            form is "nash" or "ncp" or "mpec" ? Does.Contain("complements") : Does.Contain("maximize"));
        Assert.That(
            comparison.Output, Does.Match($@"source +globally-optimal +{form}\r?\n").And.Match(@"sustainable +yes +yes +yes"));
    }

    [Test]
    public void IpoptsSolution_ComparesBack_BesideOurJsonAndAPlanThatFails()
    {
        using var folder = new TemporaryFolder();
        Invocation.Of("export", Table4, "--form", "direct", "-o", folder["direct.nl"]);
        using (var ipopt = Process.Start(
            Requires.Executable("ipopt"), [folder["direct"], "-AMPL", "print_level=0", "sb=yes"]))
        {
            ipopt.WaitForExit();
        }

        File.WriteAllText(folder["lower.json"], Invocation.Of("solve", Table4, "--method", "lower", "--json").Output);
        File.WriteAllText(folder["start.json"], "[[67, 51, 80], [24, 12, 12], [67, 51, 80], [35, 22, 30], [41, 28, 30]]");

        var comparison = Invocation.Of("compare", Table4, folder["direct.sol"], folder["lower.json"], folder["start.json"]);

        Assert.That(
            comparison.Output, Does.Match(@"log objective +-( +27\.29486\d+){3} +-").And.Match(@"sustainable( +yes){4} +NO"));
        Assert.That(comparison.Output, Does.Contain("start.json is not sustainable: firm 5"));
    }

    [Test]
    public void OurResultForAnotherGame_IsBadInput()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["3.json"], Invocation.Of("solve", Repository.Game("table3"), "--json").Output);

        Assert.That(Invocation.Of("compare", Table4, folder["3.json"]).Errors, Does.Contain("belongs to another game"));
    }

    [Test]
    public void SolutionOfAnotherModel_IsBadInput()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["other.sol"], "done\n\nOptions\n3\n1\n1\n0\n0\n0\n1\n1\n5\nobjno 0 0\n");

        var comparison = Invocation.Of("compare", Table4, folder["other.sol"]);

        Assert.That(
            (comparison.ExitCode, comparison.Errors.Contains("fits no form", StringComparison.Ordinal)), Is.EqualTo((2, true)));
    }

    [TestCase("table4", "direct", "game.txt", "End it in .nl or .mod")]
    [TestCase("table4", "direct", "absent/game.nl", "does not exist")]
    [TestCase("none-tight", "direct", "game.nl", "needs a plan that helps every firm")]
    public void ExportThatCannotBeDone_IsBadInput_AndWritesNothing(string game, string form, string file, string expected)
    {
        using var folder = new TemporaryFolder();

        var export = Invocation.Of("export", Repository.Game(game), "--form", form, "-o", folder[file]);

        Assert.That((export.ExitCode, Directory.GetFileSystemEntries(folder.Root).Length), Is.EqualTo((2, 0)));
        Assert.That(export.Errors, Does.Contain(expected));
    }
}

namespace CollusiveModels.Ampl.Tests;

internal sealed class SolFileTests : FolderFixture
{
    private const string Sound = "Done//Options/3/1/1/0/1/1/2/2/0.5/1.25/-3/objno 0 0/";

    [Test]
    public void Write_EverythingAFileCanHold_ReadsBack([Values] AmplFormat format, [Values] bool hasBoundTolerance)
    {
        var written = new SolFile
        {
            Message = "First\n\nsecond",
            Code = 401,
            VariableCount = 2,
            RowCount = 1,
            Primals = [0.1, -1e-300],
            Duals = [1.0 / 3],
            Options = hasBoundTolerance ? new AmplOptions([1, 3, 0], 1e-9) : AmplOptions.Default,
            Suffixes =
            [
                new SolSuffix("sstatus", SuffixTarget.Rows, true, new Dictionary<int, double> { [0] = 3 }),
                new SolSuffix("rc", SuffixTarget.Variables, false, new Dictionary<int, double> { [1] = 2.5 }),
            ],
        };
        written.Write(Folder["m.sol"], format);
        var read = SolFile.Read(Folder["m.sol"]);

        Assert.That((read.Message, read.Code, read.Options.BoundTolerance),
            Is.EqualTo(("First\nsecond", 401, written.Options.BoundTolerance)));
        Assert.That(read.Primals.Concat(read.Duals), Is.EqualTo(written.Primals.Concat(written.Duals)));
        Assert.That(read.Suffixes.Select(suffix => (suffix.Name, suffix.Kind, suffix.Values.Single())),
            Is.EqualTo(written.Suffixes.Select(suffix => (suffix.Name, suffix.Kind, suffix.Values.Single()))));
    }

    [Test]
    public void ToSol_OurSolution_PassesTheCheckOfAmplsLibrary([Values] AmplFormat format,
        [Values("g3 1 1 0", "g3 1 3 0 1e-8", "g0")] string first)
    {
        Examples.Reordered().WriteNl(Folder["m.nl"]);
        File.WriteAllText(Folder["m.nl"], File.ReadAllText(Folder["m.nl"]).Replace("g3 1 1 0", first));
        var file = NlFile.Read(Folder["m.nl"]);
        file.ToSol(new Solvers.BuiltinSolver().Solve(file.Model)).Write(Folder["m.sol"], format);

        var words = OutsideProgram.Run("ipopt", Folder["m.nl"], "--check").Output.Split("CHECK ")[1].Split(' ');
        Assert.That(words.Select(word => NumberText.TryParse(word, out double value) ? value : double.NaN),
            Has.All.EqualTo(0).Within(1e-6));
    }

    [Test]
    public void ReadSol_WhatAmplsLibraryWrites_IsTheSolution(
        [Values("g3 1 1 0", "g3 1 3 0 1e-8", "b3 1 1 0", "b3 1 3 0 1e-8")] string first)
    {
        var model = Examples.Reordered();
        var bytes = new NlWriter(model).ToBytes(first[0] == 'g' ? AmplFormat.Text : AmplFormat.Binary);
        File.WriteAllBytes(Folder["m.nl"], [.. first.Select(letter => (byte)letter), .. bytes[8..]]);
        OutsideProgram.Run("ipopt", Folder["m.nl"], "-AMPL");

        Examples.AssertSolvesReordered(model.ReadResult(Folder["m.sol"]));
        var file = NlFile.Read(Folder["m.nl"]);
        Assert.That(file.ReadSol(Folder["m.sol"])[file.Model.AllVariables[1]], Is.EqualTo(2).Within(1e-6));
    }

    [TestCase("/2/2/0.5", "/2000000000/2000000000/0.5", "line 12: 2000000000 values should follow")]
    [TestCase("/2/2/0.5", "/2/1/0.5", "line 11: 1 values are announced for 2 variables")]
    [TestCase("1.25", "1,25", "line 13: expected a number, but found '1,25'")]
    [TestCase("-3/objno 0 0/", "-3", "line 14: the last line has no line break")]
    [TestCase("objno 0 0/", "objno 0 2", "line 15: the last line has no line break")]
    [TestCase("objno", "7/objno", "line 15: expected 'objno' or 'suffix'")]
    [TestCase("Options", "Choices", "is not a .sol file")]
    public void Read_Fault_IsRefusedWithItsLine(string sound, string faulty, string message) =>
        Assert.That(() => SolFile.Read(Folder.Save("m.sol", Sound.Replace(sound, faulty))),
            Throws.TypeOf<ModelException>().With.Message.Contains(message));

    [Test]
    public void Read_FileCutAnywhere_IsRefusedOrHasAllItsValues([Values] AmplFormat format)
    {
        SolFile.Read(Folder.Save("m.sol", Sound.Replace("objno 0 0", "objno 0 20"))).Write(Folder["m.sol"], format);
        var bytes = File.ReadAllBytes(Folder["m.sol"]);
        var read = new List<SolFile>();
        for (var length = 0; length <= bytes.Length; length++)
        {
            try
            {
                read.Add(SolFile.Parse("cut", bytes[..length]));
            }
            catch (ModelException)
            {
                // Refusal is what most cuts should meet.
            }
        }

        // The verdict is optional, so a cut just before it leaves a sound file.
        Assert.That(read.Select(file => (file.Primals[1], file.Code)), Is.EqualTo(new (double, int?)[] { (-3, null), (-3, 20) }));
    }

    [Test]
    public void Read_PublicFiles_AllLoad()
    {
        var root = Path.Combine(Requires.PublicProblems(), "sol");
        var files = Directory.GetFiles(root, "*.sol", SearchOption.AllDirectories)
            .ToLookup(path => path.EndsWith("noduals.sol", StringComparison.Ordinal));

        Assert.That(files[false].Select(path => SolFile.Read(path).VariableCount), Has.Exactly(24).Positive);
        Assert.That(SolFile.Read(Path.Combine(root, "moi", "hs071_vbtol.sol")).Primals[3], Is.EqualTo(5.400000053551036));
        Assert.That(SolFile.Read(Path.Combine(root, "pyomo", "iis_no_variable_values.sol")).Suffixes[1].Values[0], Is.EqualTo(4));
        // It announces no duals and lists two, so its values cannot be told apart.
        Assert.That(() => SolFile.Read(files[true].Single()), Throws.TypeOf<ModelException>());
    }
}

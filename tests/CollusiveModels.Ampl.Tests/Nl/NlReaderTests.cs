using System.Globalization;
using System.Text;

namespace CollusiveModels.Ampl.Tests;

internal sealed class NlReaderTests : FolderFixture
{
    [Test]
    public void Read_PairExample_HasItsRowsAndNames()
    {
        Folder.Save("m.col", "x/y/");
        Folder.Save("m.row", "circle/line/");
        var model = NlFile.Read(Folder.Save("m.nl", Examples.PairNl)).Model;

        Assert.That(model.AllConstraints.Select(row => row.ToString()),
            Is.EqualTo(new[] { "circle: x^2 + y == 4", "line: y >= 0  complements  -3 + x + y >= 0" }));
    }

    [Test]
    public void Read_NamesOfAnotherModel_AreLeftWithAWarning()
    {
        Folder.Save("m.col", "a/b/c/");
        var file = NlFile.Read(Folder.Save("m.nl", Examples.PairNl));

        Assert.That(file.Model.AllVariables[1].Name, Is.EqualTo("_svar[2]"));
        Assert.That(file.Warnings.Single(), Does.Contain("m.col has 3 names"));
    }

    [TestCase("o4/v0/n2", -5.5, -1.5)]
    [TestCase("o6/v0/n2", 5, 3)]
    [TestCase("o6/v0/n2", 1, 0)]
    [TestCase("o55/v0/n2", -5, -2)]
    [TestCase("o57/v0/n1", -1.26, -1.3)]
    [TestCase("o58/v0/n1", -1.26, -1.2)]
    [TestCase("o11/3/s4/v0/l7", 5, 4)]
    [TestCase("o59/2/o29/v0/n1/o30/v0/n2", 2, 1)]
    [TestCase("o60/4/n2/v0/n2/n3", 2, 2)]
    [TestCase("o35/o62/n2/o59/2/o28/v0/n1/o28/v0/n2/n7/n8", 2, 7)]
    [TestCase("o35/o63/n1/o59/2/o28/v0/n1/o28/v0/n2/n7/n8", 2, 8)]
    [TestCase("o35/o72/o22/v0/n0/o24/v0/n5/o24/v0/n2/n7/n8", 2, 7)]
    [TestCase("o35/o73/o22/v0/n0/o22/v0/n1/n7/n8", 0.5, 8)]
    [TestCase("o35/o70/3/o22/v0/n3/o22/v0/n2/o22/v0/n1/n7/n8", 1.5, 8)]
    [TestCase("o35/o71/3/o22/v0/n3/o22/v0/n2/o22/v0/n1/n7/n8", 1.5, 7)]
    [TestCase("o64/3/n-1/n-2/n1/n3/n4/v0", 5, 11)]
    [TestCase("o64/3/n-1/n-2/n1/n3/n4/v0", -3, -1)]
    public void Read_OperatorThatTheGraphLacks_HasItsValue(string expression, double x, double expected)
    {
        var problem = NlFile.Read(Folder.Save("m.nl", Objective(expression))).Model.Compile();
        problem.MoveTo([x]);

        Assert.That(problem.Objective(), Is.EqualTo(expected).Within(1e-12));
    }

    [Test]
    public void Read_ExpressionAMillionDeep_OverflowsNoStack()
    {
        var chain = string.Concat(Enumerable.Repeat("o0/n1/", 1_000_000)) + "v0";
        var model = NlFile.Read(Folder.Save("m.nl", Objective(chain))).Model;
        model.WriteNl(Folder["copy.nl"]);

        Assert.That(File.ReadAllText(Folder["copy.nl"]), Does.Contain("O0 0\nn1000000\n"));
    }

    [TestCase("/2 2 0 0 1/", "/2000000000 2 0 0 1/", "line 2: the header claims 2000000000 variables")]
    [TestCase("/2 2 0 0 1/", "/2 99999999999 0 0 1/", "line 2: expected a whole number")]
    [TestCase("/2 2 0 0 1/", "/2 -2 0 0 1/", "line 2: the count -2 is negative")]
    [TestCase("/2 2 0 0 1/", "/2 2 0 0 1 3/", "line 2: the model uses logical constraints")]
    [TestCase("/0 0 0 1/", "/0 2 0 1/", "line 6: the model uses imported functions")]
    [TestCase("/0 0 0 0 0/C0", "/2000000000 2000000000 0 0 0/C0", "line 10: the header claims 4000000000 defined variables")]
    [TestCase("/o5/", "/o54/2000000000/", "line 13: 2000000000 items are announced")]
    [TestCase("/o5/", "/o99/", "line 12: there is no operator 99")]
    [TestCase("/o5/", "/o77/", "line 12: the model uses operator 77")]
    [TestCase("/v0/", "/v2/", "line 13: there is no variable 2")]
    [TestCase("/n-3/", "/n-3,5/", "line 16: expected a number, but found '-3,5'")]
    [TestCase("/n-3/", "/nNaN/", "line 16: a number is NaN")]
    [TestCase("/C1/", "/C0/", "line 15: row 0 has a second expression")]
    [TestCase("/5 1 2/", "/5 1 3/", "line 19: there is no variable 3 to complement")]
    [TestCase("g3 1 1 0", "{ \"delta\": 0.8", "line 1: this is not a .nl file")]
    public void Read_Fault_IsRefusedWithItsLineAndWithoutMemory(string sound, string faulty, string message)
    {
        var path = Folder.Save("m.nl", Examples.PairNl.Replace(sound, faulty));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.That(() => NlFile.Read(path), Throws.TypeOf<ModelException>().With.Message.Contains(message));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5_000_000));
    }

    [Test]
    public void Read_FileCutAnywhere_IsRefused([Values] AmplFormat format)
    {
        var bytes = new NlWriter(Examples.Reordered()).ToBytes(format);
        for (var length = 0; length < bytes.Length; length++)
        {
            File.WriteAllBytes(Folder["cut.nl"], bytes[..length]);
            Assert.That(
                () => NlFile.Read(Folder["cut.nl"]), Throws.TypeOf<ModelException>(), $"cut at {length} of {bytes.Length}");
        }
    }

    [Test]
    public void Read_RandomlyDamagedFile_LoadsOrIsRefusedCleanly([Values] AmplFormat format)
    {
        var (random, refused) = (new Random(7), 0);
        for (var trial = 0; trial < 400; trial++)
        {
            var bytes = new NlWriter(RandomModel.Create(trial % 20)).ToBytes(format);
            bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : "0159-\n ovnV"u8[random.Next(11)];
            File.WriteAllBytes(Folder["damaged.nl"], bytes);
            try
            {
                NlFile.Read(Folder["damaged.nl"]).Model.Compile();
            }
            catch (ModelException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(80, 399));
    }

    [TestCase("utf-8", "\r\n")]
    [TestCase("utf-16", "\r\n")]
    [TestCase("utf-16BE", "\n")]
    [TestCase("utf-8", " \n\n")]
    public void Read_FileSavedByAnEditor_IsTheSameModel(string encoding, string lineBreak)
    {
        var expected = NlFile.Read(Folder.Save("m.nl", Examples.PairNl)).Model.ToString();
        File.WriteAllText(Folder["m.nl"], Examples.PairNl.Replace("/", lineBreak), Encoding.GetEncoding(encoding));

        Assert.That(NlFile.Read(Folder["m.nl"]).Model.ToString(), Is.EqualTo(expected));
    }

    [TestCase('b', 1, 4, 4)]
    [TestCase('b', 2, 4, 4)]
    [TestCase('z', 1, 2, 4)]
    [TestCase('h', 2, 2, 8)]
    public void Read_EachBinaryForm_HasItsObjective(char form, int byteOrder, int opcodeSize, int integerSize)
    {
        byte[] Bytes(long value, int size) =>
            byteOrder == 2 ? [.. BitConverter.GetBytes(value)[..size].Reverse()] : BitConverter.GetBytes(value)[..size];
        var header = string.Create(CultureInfo.InvariantCulture,
            $"{form}3 1 1 0/1 0 1 0 0/0 1/0 0/0 1 0/0 0 {byteOrder} 1/0 0 0 0 0/0 0/0 0/0 0 0 0 0/");
        File.WriteAllBytes(Folder["m.nl"],
        [
            .. Encoding.ASCII.GetBytes(header.Replace('/', '\n')), .. "O"u8, .. Bytes(0, integerSize), .. Bytes(1, integerSize),
            .. "o"u8, .. Bytes(5, opcodeSize), .. "v"u8, .. Bytes(0, integerSize), .. "s"u8, .. Bytes(-3, 2),
            .. "b2"u8, .. Bytes(BitConverter.DoubleToInt64Bits(0.5), 8),
        ]);
        var model = NlFile.Read(Folder["m.nl"]).Model;

        Assert.That((model.Sense, model.Objective!.ToString(), model.AllVariables[0].Lower),
            Is.EqualTo((Sense.Maximize, "_svar[1]^(-3)", 0.5)));
    }

    [Test]
    public void Read_CrossedBounds_GiveAnInfeasibleModelAndAWarning()
    {
        var file = NlFile.Read(Folder.Save("m.nl", Objective("o5/v0/n2").Replace("/b/3/", "/b/0 2 1/")));
        var sol = file.ToSol(new Solvers.BuiltinSolver().Solve(file.Model));

        Assert.That(file.Warnings.Single(), Does.Contain("lower bound 2 and the upper bound 1"));
        Assert.That((sol.Code / 100, sol.RowCount, sol.Duals.Count), Is.EqualTo((2, 0, 0)));
    }

    private static string Objective(string expression) =>
        $"g3 1 1 0/1 0 1 0 0/0 1/0 0/0 1 0/0 0 0 1/0 0 0 0 0/0 1/0 0/0 0 0 0 0/O0 0/{expression}/b/3/k0/G0 1/0 0/";
}

namespace CollusiveModels.Tests.Support;

/// <summary>Gives each test of a fixture an empty folder.</summary>
public abstract class FolderFixture
{
    private protected TemporaryFolder Folder { get; private set; } = null!;

    [SetUp]
    public void CreateFolder() => Folder = new TemporaryFolder();

    [TearDown]
    public void DeleteFolder() => Folder.Dispose();
}

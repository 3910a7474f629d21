namespace EpiGen.Benchmarks.Harness;

/// <summary>
/// A project with one model, built as a user's would be: generator, compiler and report, in cold processes.
/// </summary>
internal sealed class UserProject
{
    private readonly string _folder;

    /// <summary>
    /// Writes the model as <c>name.epi</c>, beside the program <c>Programs/program.cs</c>, and builds them.
    /// </summary>
    public UserProject(Scratch scratch, string name, string model, string program)
    {
        _folder = Directory.CreateDirectory(scratch.PathOf(Path.GetRandomFileName())).FullName;
        File.WriteAllText(Path.Combine(_folder, $"{name}.epi"), model);
        File.Copy(Scratch.Source($"Programs/{program}.cs"), Path.Combine(_folder, "Program.cs"));
        File.WriteAllText(
            Path.Combine(_folder, "Models.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <RepositoryRoot>{Scratch.Root}</RepositoryRoot>
              </PropertyGroup>
              <Import Project="$(RepositoryRoot)packaging/FromSource.props" />
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <Optimize>true</Optimize>
              </PropertyGroup>
            </Project>
            """
        );

        new Command("dotnet", "restore", _folder, "--no-dependencies").Run();
        string[] build =
        [
            "build",
            _folder,
            "-c",
            Scratch.Configuration,
            "--no-restore",
            "--no-dependencies",
            "--disable-build-servers",
            "-m:1",
        ];
        (_, BuildSeconds, BuildMegabytes) = new Command("dotnet", build) { WatchesMemory = true }.Run();
    }

    public double BuildSeconds { get; }

    public double BuildMegabytes { get; }

    public string Assembly => Path.Combine(_folder, "bin", Scratch.Configuration, "net10.0", "Models.dll");

    public Command Program => new("dotnet", Assembly);
}

using System.Xml.Linq;
using Mono.Cecil;
using SumpController.Testing;

namespace SumpController.Control.Tests.Device;

public sealed class DeviceBuildTests
{
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
    private static readonly string SelfTest = Checkout.PathOf("firmware/SumpController.SelfTest");
    private static readonly string Esp32 = Checkout.PathOf("firmware/SumpController.Esp32");

    // The ESP32 program needs nanoFramework's own build tools, and joins the others wherever those have built it.
    public static TheoryData<string> DeviceAssemblies =>
    [
        .. new[] { "Protocol", "Control", "SelfTest" }
            .Select(name => $"firmware/SumpController.SelfTest/bin/{Configuration}/netstandard2.0/SumpController.{name}.dll"),
        .. new[] { "firmware/SumpController.Esp32/bin/Release/SumpController.Esp32.exe" }.Where(path => File.Exists(Checkout.PathOf(path))),
    ];

    [Theory]
    [MemberData(nameof(DeviceAssemblies))]
    public void The_device_build_holds_nothing_that_traps_the_interpreter(string assembly)
    {
        using var module = Read(Checkout.PathOf(assembly));

        Assert.Equal(new Version(1, 17, 11, 0), module.AssemblyReferences.Single(reference => reference.Name == "mscorlib").Version);
        var traps = module.Types.SelectMany(InterpreterTraps.In).ToList();
        Assert.True(traps.Count == 0, string.Join('\n', traps));
    }

    [Fact]
    public void The_check_catches_a_specimen_of_every_trap()
    {
        using var module = Read(typeof(Specimens).Assembly.Location, Path.GetDirectoryName(typeof(object).Assembly.Location));

        var caught = module.GetType(typeof(Specimens).FullName).NestedTypes.Select(specimen =>
        {
            var named = Enum.GetValues<Trap>().Single(trap => specimen.Name.Contains(trap.ToString()));
            Assert.Contains(named, InterpreterTraps.In(specimen).Select(found => found.Trap));
            return named;
        });

        Assert.Equal(Enum.GetValues<Trap>(), caught.Distinct().Order());
    }

    [Fact]
    public void The_self_test_prints_the_trace_that_the_interpreter_is_held_to()
    {
        var outcome = ChildProcess.Run("dotnet", Path.Combine(SelfTest, "bin", Configuration, "net10.0", "SumpController.SelfTest.dll"));

        Assert.EndsWith("self-test finished\n", outcome.Output);
        Assert.Equal(File.ReadAllText(Path.Combine(SelfTest, "trace.txt")), outcome.Output);
    }

    [Fact]
    public void The_Esp32_project_lists_its_own_files_and_the_packages_that_it_restores()
    {
        var project = XDocument.Load(Path.Combine(Esp32, "SumpController.Esp32.nfproj")).Descendants()
            .ToLookup(item => item.Name.LocalName);
        var compiled = project["Compile"].Select(item => item.Attribute("Include").Value);
        var packages = XDocument.Load(Path.Combine(Esp32, "packages.config")).Root.Elements()
            .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}");

        Assert.All(Directory.GetFiles(Esp32, "*.cs"), file => Assert.Contains(Path.GetFileName(file), compiled));
        Assert.Equal(packages.Order(), project["HintPath"].Select(hint => hint.Value.Split('\\')[3]).Distinct().Order());
    }

    private static ModuleDefinition Read(string path, params string[] otherFolders)
    {
        var resolver = new DefaultAssemblyResolver();
        foreach (var folder in otherFolders.Prepend(Path.GetDirectoryName(path)))
        {
            resolver.AddSearchDirectory(folder);
        }

        return ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
    }
}

using System.Globalization;
using System.Xml.Linq;

namespace EpiGen.Cli.Tests.Sbml;

public sealed class SuiteTests(Workspace workspace) : IClassFixture<Workspace>
{
    [SkippableFact]
    public void Cases_of_the_SBML_test_suite_match_within_their_tolerances()
    {
        string[] files = Directory.GetFiles(Repository.Shared("sbml/suite"), "*-sbml-l3v2.xml");
        Assert.NotEmpty(files);
        Assert.All(files, CheckCase);
    }

    [SkippableFact]
    public void Curated_epidemic_models_import_and_simulate()
    {
        string[] files = Directory.GetFiles(Repository.Shared("sbml/biomodels"), "*.xml");
        Assert.NotEmpty(files);
        foreach (string file in files)
            Assert.All(Simulate(file, "100", "10").Values, column => Assert.True(double.IsFinite(column[10]), file));
    }

    // Giordano and others (2020) report 0.61% and 0.06%.
    [SkippableFact]
    public void Sidarthe_with_its_interventions_reaches_the_published_toll()
    {
        var run = Simulate(Repository.Shared("sbml/biomodels/BIOMD0000000955.xml"), "350", "350");
        Assert.Equal(0.613, 100 * (1 - run["Susceptible"][^1]), tolerance: 0.001);
        Assert.Equal(0.0596, 100 * run["Extinct"][^1], tolerance: 0.0001);
    }

    // Chitnis, Hyman and Cushing (2008) give 1.1 for low transmission.
    [SkippableFact]
    public void An_imported_model_lists_its_infected_states_and_has_its_papers_R0()
    {
        string text = Workspace.Run("import", Repository.Shared("sbml/biomodels/BIOMD0000000949.xml")).Succeeded();
        Assert.Contains(
            "\ninfected Exposed_Human, Infected_Human, Recovered, Exposed_Mosquito, Infected_Mosquito\n",
            text
        );
        var r0 = Workspace.Run("check", workspace.Write("Malaria.epi", text), "--json").Json().GetProperty("r0");
        Assert.Equal(1.1, r0.GetProperty("value").GetDouble(), tolerance: 0.05);
    }

    private void CheckCase(string file)
    {
        string stem = file[..^"sbml-l3v2.xml".Length];
        var settings = File.ReadLines(stem + "settings.txt")
            .Select(line => line.Split(':', StringSplitOptions.TrimEntries))
            .Where(parts => parts.Length == 2)
            .ToDictionary(parts => parts[0], parts => parts[1]);
        double Setting(string name) => double.Parse(settings[name], CultureInfo.InvariantCulture);
        string step = (Setting("duration") / Setting("steps")).ToString("R", CultureInfo.InvariantCulture);
        var actual = Simulate(file, settings["duration"], step);
        var elements = XElement
            .Load(file)
            .Descendants()
            .Where(e => e.Name.LocalName is "species" or "compartment" or "parameter")
            .ToDictionary(e => (string)e.Attribute("id")!);

        // What never changes is a parameter, and so not a column.
        double ValueOf(string id, int row) =>
            actual.TryGetValue(id, out double[]? column)
                ? column[row]
                : (double)(elements[id].Attribute("size") ?? elements[id].Attribute("value"))!;

        foreach ((string id, double[] expected) in Outcome.ColumnsOf(File.ReadAllText(stem + "results.csv")).Skip(1))
        {
            Assert.Equal(expected.Length, actual["t"].Length);
            bool wantsAmount = settings["amount"].Split(',', StringSplitOptions.TrimEntries).Contains(id);
            bool isInOtherUnit = (bool?)elements[id].Attribute("hasOnlySubstanceUnits") == !wantsAmount;
            for (int row = 0; row < expected.Length; row++)
            {
                double value = ValueOf(id, row);
                if (isInOtherUnit)
                {
                    double size = ValueOf((string)elements[id].Attribute("compartment")!, row);
                    value = wantsAmount ? value * size : value / size;
                }

                double tolerance = Setting("absolute") + (Setting("relative") * Math.Abs(expected[row]));
                Assert.Equal(expected[row], value, tolerance);
            }
        }
    }

    private Dictionary<string, double[]> Simulate(string file, string until, string step)
    {
        string text = Workspace.Run("import", file).Succeeded();
        string model = workspace.Write(Path.GetFileNameWithoutExtension(file) + ".epi", text);
        return Workspace.Run("simulate", model, "--until", until, "--step", step).Columns();
    }
}

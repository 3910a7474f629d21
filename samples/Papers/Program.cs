using System.Text;
using EpiGen;
using Papers;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// Each of these classes is generated from its .epi file in models/.
Show(MaskCompliance.R0(MaskCompliance.Defaults), MaskCompliance.Simulate(MaskCompliance.Defaults, until: 365));
Show(
    ProtectedQuarantine.R0(ProtectedQuarantine.Defaults),
    ProtectedQuarantine.Simulate(ProtectedQuarantine.Defaults, until: 365)
);
Show(TenCompartment.R0(TenCompartment.Defaults), TenCompartment.Simulate(TenCompartment.Defaults, until: 365));
Show(Treatment.R0(Treatment.Defaults), Treatment.Simulate(Treatment.Defaults, until: 365));
Show(UnconfirmedCases.R0(UnconfirmedCases.Defaults), UnconfirmedCases.Simulate(UnconfirmedCases.Defaults, until: 365));

Console.WriteLine("A refuted claim is one that does not follow from the model as transcribed. Its report shows why.");

static void Show(double r0, Trajectory year)
{
    string name = year.Model.Name;
    string reports = (string)AppContext.GetData("Reports")!;
    var audit = Audit.Read(Path.Combine(reports, $"{name}.json"));

    Claim printed = audit.Claims.First(claim => claim.Statement.StartsWith("R0 =", StringComparison.Ordinal));
    var leading = audit.Sensitivity.OrderByDescending(index => Math.Abs(index.Value.Value)).Take(4);
    var verdicts = audit.Claims.CountBy(claim => claim.Verdict).OrderByDescending(count => count.Value);

    string simulation = Path.Combine(AppContext.BaseDirectory, $"{name}.csv");
    year.WriteCsv(simulation);

    Console.WriteLine(
        $"""
        {name}: {audit.Title}
          Derived     R0 = {audit.R0.Formula}
          Printed     {printed.Statement}   ({printed.Label}: {printed.Verdict})
          Value       R0 = {r0:G4} at the paper's parameters
          Indices     {string.Join(", ", leading.Select(index => $"{index.Key} {index.Value.Value:+0.000;−0.000}"))}
          Claims      {string.Join(", ", verdicts.Select(count => $"{count.Key}: {count.Value}"))}
          Report      {Path.GetRelativePath(".", Path.Combine(reports, $"{name}.tex"))}
          Simulation  {Path.GetRelativePath(".", simulation)}

        """
    );
}

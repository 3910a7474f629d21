namespace EpiGen.Checker.Tests;

/// <summary>
/// A model and a proposal, both written by hand. Semicolons part the items of a list and the rows of a matrix.
/// </summary>
/// <param name="Equations">It may go on with other sections, such as the events.</param>
internal sealed record Sketch(string Equations)
{
    public string Infected { get; init; } = "";

    /// <summary>U stands for a value without a closed form.</summary>
    public string DiseaseFree { get; init; } = "";

    public string? F { get; init; }

    public string? V { get; init; }

    public string? R0 { get; init; }

    /// <summary>Each is a sum and its pivot, as in "S + I: S".</summary>
    public string Totals { get; init; } = "";

    public string Pools { get; init; } = "";

    public Sketch And(string more) => this with { Equations = $"{Equations}; {more}" };
}

internal static class Textbook
{
    /// <summary>Its endemic equilibrium is S* = γ/β, I* = Λ/γ − μ/β. That is (1, 1) where Λ = 2 and the rest are 1.</summary>
    public static Sketch Si { get; } =
        new("S' = Λ − βSI − μS; I' = βSI − γI")
        {
            Infected = "I",
            DiseaseFree = "Λ/μ; 0",
            F = "βΛ/μ",
            V = "γ",
            R0 = "βΛ/(γμ)",
        };

    public static Sketch Sei { get; } =
        new("S' = Λ − βSI − μS; E' = βSI − κE; I' = κE − γI")
        {
            Infected = "E; I",
            DiseaseFree = "Λ/μ; 0; 0",
            F = "0, βΛ/μ; 0, 0",
            V = "κ, 0; −κ, γ",
            R0 = "βΛ/(γμ)",
        };

    /// <summary>Its endemic equilibrium is S* = γ/β, I* = N − γ/β.</summary>
    public static Sketch Sis { get; } =
        new("S' = γI − βSI; I' = βSI − γI; initial; S = N")
        {
            Infected = "I",
            DiseaseFree = "N; 0",
            F = "βN",
            V = "γ",
            R0 = "βN/γ",
            Totals = "S + I: S",
        };

    /// <summary>The same, written for the infected alone.</summary>
    public static Sketch Logistic { get; } = OneState("β(N − I)I − γI", "βN") with { Pools = "N − I" };

    /// <summary>The susceptibles settle at the positive solution U of Λ = S + S³.</summary>
    public static Sketch Crowded { get; } =
        new("S' = Λ − S − S³ − βSI; I' = βSI − γI")
        {
            Infected = "I",
            DiseaseFree = "U; 0",
            F = "βU",
            V = "γ",
            R0 = "βU/γ",
        };

    public static Sketch OneState(string rate, string f = "β", string v = "γ") =>
        new($"I' = {rate}")
        {
            Infected = "I",
            DiseaseFree = "0",
            F = f,
            V = v,
            R0 = $"({f})/({v})",
        };

    /// <summary>The system x′ = (F − V)x, in which every state is infected.</summary>
    public static Sketch Linear(string f, string v, string? r0 = null)
    {
        string[][] gains = Model.Cells(f);
        string[][] losses = Model.Cells(v);
        string[] states = [.. "ABCDEGHJL".Take(gains.Length).Select(letter => $"{letter}")];
        string Rate(int i) => string.Join(" + ", states.Select((x, j) => $"({gains[i][j]} − ({losses[i][j]})){x}"));
        return new Sketch(string.Join("; ", states.Select((x, i) => $"{x}' = {Rate(i)}")))
        {
            Infected = string.Join("; ", states),
            DiseaseFree = string.Join("; ", states.Select(_ => "0")),
            F = f,
            V = v,
            R0 = r0,
        };
    }
}

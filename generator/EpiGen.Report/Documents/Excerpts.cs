using EpiGen.Claims;

namespace EpiGen.Report.Documents;

/// <summary>One thing that a manuscript can quote, by a name that stays the same when the model changes.</summary>
internal abstract record Excerpt(string Name);

internal sealed record FormulaExcerpt(string Name, MathNode Formula) : Excerpt(Name);

internal sealed record EquationsExcerpt(string Name, IReadOnlyList<MathNode> Equations) : Excerpt(Name);

internal sealed record ValueExcerpt(string Name, NumberMath Value) : Excerpt(Name);

/// <summary>A table without its caption, for the manuscript's own float.</summary>
internal sealed record TableExcerpt(string Name, Table Table) : Excerpt(Name);

internal sealed record FigureExcerpt(string Name, Picture Picture) : Excerpt(Name);

internal sealed record VerdictExcerpt(string Name, Verdict Verdict) : Excerpt(Name);

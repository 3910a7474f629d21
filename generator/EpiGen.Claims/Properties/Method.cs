namespace EpiGen.Claims;

/// <summary>One way to find a theorem that settles a statement. It is not trusted: the checker judges what it returns.</summary>
/// <param name="Name">The subject of "… does not settle it"; null for a search for a counterexample.</param>
/// <param name="Find">It throws an <see cref="Impasse"/> or a <see cref="Rejection"/> where it stops.</param>
internal sealed record Method(string? Name, Func<Statement, bool> Addresses, Func<Scope, Statement, Theorem> Find)
{
    private const long NoLimitOfItsOwn = long.MaxValue / 2;

    /// <summary>The ways in which a system may differ from an autonomous one.</summary>
    public SystemKind Accepts { get; init; } = SystemKind.Autonomous;

    public long Allowance { get; init; } = NoLimitOfItsOwn;

    /// <summary>Whether it finds the same whatever the statement is, so that one run serves them all.</summary>
    public bool IsGeneral { get; init; }

    public bool AppliesTo(SystemKind kind) => (kind & ~Accepts) == 0;

    public Attempt<Theorem> Try(Scope scope, Statement statement) =>
        scope.Once((Find, IsGeneral ? null : statement), Allowance, () => Find(scope, statement));
}

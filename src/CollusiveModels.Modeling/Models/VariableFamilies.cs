namespace CollusiveModels;

/// <summary>
/// Sets bounds, starts and integrality on all members of a family of variables. Each method returns the family.
/// </summary>
public static class VariableFamilies
{
    extension<TKey>(Family<TKey, Variable> family) where TKey : notnull
    {
        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey, Variable> AtLeast(Expression lower) => ForEach(family, variable => variable.AtLeast(lower));

        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey, Variable> AtLeast(Func<TKey, Expression> lower) =>
            ForEach(family, family.KeySet.Map(lower), (variable, each) => variable.AtLeast(each));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey, Variable> AtMost(Expression upper) => ForEach(family, variable => variable.AtMost(upper));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey, Variable> AtMost(Func<TKey, Expression> upper) =>
            ForEach(family, family.KeySet.Map(upper), (variable, each) => variable.AtMost(each));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey, Variable> StartAt(double start) => ForEach(family, variable => variable.StartAt(start));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey, Variable> StartAt(Func<TKey, double> start) =>
            ForEach(family, family.KeySet.Map(start), (variable, each) => variable.StartAt(each));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey, Variable> Fix(double value) => ForEach(family, variable => variable.Fix(value));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey, Variable> Fix(Func<TKey, double> value) =>
            ForEach(family, family.KeySet.Map(value), (variable, each) => variable.Fix(each));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey, Variable> Between(Expression lower, Expression upper) =>
            ForEach(family, variable => variable.Between(lower, upper));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey, Variable> Between(
            Func<TKey, Expression> lower, Func<TKey, Expression> upper) => ForEach(
            family, family.KeySet.Map(key => (lower(key), upper(key))),
            (variable, each) => variable.Between(each.Item1, each.Item2));

        /// <inheritdoc cref="Variable.Integer"/>
        public Family<TKey, Variable> Integer() => ForEach(family, variable => variable.Integer());

        /// <inheritdoc cref="Variable.Binary"/>
        public Family<TKey, Variable> Binary() => ForEach(family, variable => variable.Binary());

        /// <inheritdoc cref="Variable.Unfix"/>
        public Family<TKey, Variable> Unfix() => ForEach(family, variable => variable.Unfix());
    }

    extension<TKey1, TKey2>(Family<TKey1, TKey2, Variable> family)
    {
        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey1, TKey2, Variable> AtLeast(Expression lower) => ForEach(family, variable => variable.AtLeast(lower));

        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey1, TKey2, Variable> AtLeast(Func<TKey1, TKey2, Expression> lower) =>
            ForEach(family, family.KeySet.Map(key => lower(key.Item1, key.Item2)), (variable, each) => variable.AtLeast(each));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey1, TKey2, Variable> AtMost(Expression upper) => ForEach(family, variable => variable.AtMost(upper));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey1, TKey2, Variable> AtMost(Func<TKey1, TKey2, Expression> upper) =>
            ForEach(family, family.KeySet.Map(key => upper(key.Item1, key.Item2)), (variable, each) => variable.AtMost(each));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey1, TKey2, Variable> StartAt(double start) => ForEach(family, variable => variable.StartAt(start));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey1, TKey2, Variable> StartAt(Func<TKey1, TKey2, double> start) =>
            ForEach(family, family.KeySet.Map(key => start(key.Item1, key.Item2)), (variable, each) => variable.StartAt(each));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey1, TKey2, Variable> Fix(double value) => ForEach(family, variable => variable.Fix(value));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey1, TKey2, Variable> Fix(Func<TKey1, TKey2, double> value) =>
            ForEach(family, family.KeySet.Map(key => value(key.Item1, key.Item2)), (variable, each) => variable.Fix(each));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey1, TKey2, Variable> Between(Expression lower, Expression upper) =>
            ForEach(family, variable => variable.Between(lower, upper));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey1, TKey2, Variable> Between(
            Func<TKey1, TKey2, Expression> lower, Func<TKey1, TKey2, Expression> upper) => ForEach(
            family, family.KeySet.Map(key => (lower(key.Item1, key.Item2), upper(key.Item1, key.Item2))),
            (variable, each) => variable.Between(each.Item1, each.Item2));

        /// <inheritdoc cref="Variable.Integer"/>
        public Family<TKey1, TKey2, Variable> Integer() => ForEach(family, variable => variable.Integer());

        /// <inheritdoc cref="Variable.Binary"/>
        public Family<TKey1, TKey2, Variable> Binary() => ForEach(family, variable => variable.Binary());

        /// <inheritdoc cref="Variable.Unfix"/>
        public Family<TKey1, TKey2, Variable> Unfix() => ForEach(family, variable => variable.Unfix());
    }

    extension<TKey1, TKey2, TKey3>(Family<TKey1, TKey2, TKey3, Variable> family)
    {
        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey1, TKey2, TKey3, Variable> AtLeast(Expression lower) =>
            ForEach(family, variable => variable.AtLeast(lower));

        /// <inheritdoc cref="Variable.AtLeast"/>
        public Family<TKey1, TKey2, TKey3, Variable> AtLeast(Func<TKey1, TKey2, TKey3, Expression> lower) =>
            ForEach(family, family.KeySet.Map(key => lower(key.Item1, key.Item2, key.Item3)), (variable, each) =>
                variable.AtLeast(each));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey1, TKey2, TKey3, Variable> AtMost(Expression upper) =>
            ForEach(family, variable => variable.AtMost(upper));

        /// <inheritdoc cref="Variable.AtMost"/>
        public Family<TKey1, TKey2, TKey3, Variable> AtMost(Func<TKey1, TKey2, TKey3, Expression> upper) =>
            ForEach(family, family.KeySet.Map(key => upper(key.Item1, key.Item2, key.Item3)), (variable, each) =>
                variable.AtMost(each));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey1, TKey2, TKey3, Variable> StartAt(double start) =>
            ForEach(family, variable => variable.StartAt(start));

        /// <inheritdoc cref="Variable.StartAt"/>
        public Family<TKey1, TKey2, TKey3, Variable> StartAt(Func<TKey1, TKey2, TKey3, double> start) =>
            ForEach(family, family.KeySet.Map(key => start(key.Item1, key.Item2, key.Item3)), (variable, each) =>
                variable.StartAt(each));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey1, TKey2, TKey3, Variable> Fix(double value) => ForEach(family, variable => variable.Fix(value));

        /// <inheritdoc cref="Variable.Fix"/>
        public Family<TKey1, TKey2, TKey3, Variable> Fix(Func<TKey1, TKey2, TKey3, double> value) =>
            ForEach(family, family.KeySet.Map(key => value(key.Item1, key.Item2, key.Item3)), (variable, each) =>
                variable.Fix(each));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey1, TKey2, TKey3, Variable> Between(Expression lower, Expression upper) =>
            ForEach(family, variable => variable.Between(lower, upper));

        /// <inheritdoc cref="Variable.Between"/>
        public Family<TKey1, TKey2, TKey3, Variable> Between(
            Func<TKey1, TKey2, TKey3, Expression> lower, Func<TKey1, TKey2, TKey3, Expression> upper) => ForEach(
            family, family.KeySet.Map(key => (lower(key.Item1, key.Item2, key.Item3), upper(key.Item1, key.Item2, key.Item3))),
            (variable, each) => variable.Between(each.Item1, each.Item2));

        /// <inheritdoc cref="Variable.Integer"/>
        public Family<TKey1, TKey2, TKey3, Variable> Integer() => ForEach(family, variable => variable.Integer());

        /// <inheritdoc cref="Variable.Binary"/>
        public Family<TKey1, TKey2, TKey3, Variable> Binary() => ForEach(family, variable => variable.Binary());

        /// <inheritdoc cref="Variable.Unfix"/>
        public Family<TKey1, TKey2, TKey3, Variable> Unfix() => ForEach(family, variable => variable.Unfix());
    }

    private static TFamily ForEach<TFamily>(TFamily family, Action<Variable> change) where TFamily : IEnumerable<Variable>
    {
        foreach (var variable in family) change(variable);
        return family;
    }

    private static TFamily ForEach<TFamily, TValue>(TFamily family, TValue[] values, Action<Variable, TValue> change)
        where TFamily : IEnumerable<Variable>
    {
        var position = 0;
        foreach (var variable in family) change(variable, values[position++]);
        return family;
    }
}

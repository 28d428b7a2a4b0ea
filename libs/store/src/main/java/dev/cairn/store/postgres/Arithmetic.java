package dev.cairn.store.postgres;

/** The function that calculates in filters. PostgreSQL's own operators raise errors where the port wants no value. */
final class Arithmetic {
    static final String FUNCTION = "$calculate";

    private Arithmetic() {}

    /** The remainder is by long division, which is exact. The handler tells an underflow, which is 0, from the rest. */
    static Sql definition(Schema schema) {
        return Sql.of("""
                CREATE FUNCTION ?(operation text, a float8, b float8 DEFAULT 0) RETURNS float8
                LANGUAGE plpgsql IMMUTABLE STRICT AS $$
                DECLARE
                    rest float8;
                    part float8;
                BEGIN
                    IF operation = 'REMAINDER' THEN
                        IF b = 0 THEN RETURN NULL; END IF;
                        rest := abs(a);
                        part := abs(b);
                        WHILE part <= rest - part LOOP part := part * 2; END LOOP;
                        LOOP
                            IF rest >= part THEN rest := rest - part; END IF;
                            EXIT WHEN part = abs(b);
                            part := part / 2;
                        END LOOP;
                        RETURN sign(a) * rest;
                    END IF;
                    RETURN CASE operation
                        WHEN 'ADD' THEN a + b WHEN 'SUBTRACT' THEN a - b
                        WHEN 'MULTIPLY' THEN a * b WHEN 'DIVIDE' THEN a / b WHEN 'POW' THEN power(a, b)
                        WHEN 'MIN' THEN least(a, b) WHEN 'MAX' THEN greatest(a, b)
                        WHEN 'SQRT' THEN sqrt(a) WHEN 'EXP' THEN exp(a) WHEN 'LN' THEN ln(a) WHEN 'LOG10' THEN log(a)
                    END;
                EXCEPTION WHEN data_exception THEN
                    RETURN CASE WHEN SQLSTATE = '22003' AND CASE operation
                        WHEN 'MULTIPLY' THEN abs(a) < 1 WHEN 'DIVIDE' THEN abs(b) > 1
                        WHEN 'EXP' THEN a < 0 WHEN 'POW' THEN (abs(a) < 1) = (b > 0)
                    END THEN 0 END;
                END $$""", schema.member(FUNCTION));
    }
}

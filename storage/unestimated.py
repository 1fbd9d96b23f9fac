"""The type of the column `kb`, whose value is kept from PostgreSQL's planner.

Its statistics know nothing of a KB that was loaded since they were taken. It would expect one row,
and choose nested loops that take hours over a million. A subquery makes it expect an average KB.
"""

from typing import Any

from sqlalchemy import BigInteger, BindParameter, ColumnElement, TypeDecorator, cast, select


class _Unestimated(TypeDecorator[int]):
    impl = BigInteger
    cache_ok = True

    def bind_expression(self, value: BindParameter[Any]) -> ColumnElement[int]:
        return select(cast(value, BigInteger)).scalar_subquery()


KB_ID = BigInteger().with_variant(_Unestimated(), "postgresql")

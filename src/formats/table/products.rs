//! Which columns make up each product.

use super::headers::{Role, goods, is_delivery};
use super::sheet::Sheet;
use super::unguarded;
use crate::formats::ReadError;
use crate::model::limits::MAX_PRODUCTS;
use crate::model::{InvalidProblem, Problem};

pub struct Product {
    pub name: String,
    /// One, or the pair for picking up and for delivering.
    pub columns: Vec<usize>,
}

/// "Collect kegs" and "Deliver kegs" are one product. Plain "Pickups" and "Deliveries" stay two,
/// since nothing says that what is collected can be delivered.
pub fn of(sheet: &Sheet, notices: &mut Vec<String>) -> Result<Vec<Product>, ReadError> {
    let refuse = |cause: String| Err(ReadError::at(sheet.headings.line.max(1), cause));
    let columns: Vec<usize> =
        (0..sheet.roles.len()).filter(|&at| sheet.roles[at].is_product()).collect();
    if columns.len() > 2 * MAX_PRODUCTS {
        return refuse(InvalidProblem::TooManyProducts(columns.len()).to_string());
    }
    let heading = |at: usize| sheet.headings.cell(at);
    let delivers = |at: usize| sheet.roles[at] == Role::Delivery || is_delivery(heading(at));
    let mut products: Vec<Product> = Vec::new();
    for at in columns {
        let kind = goods(heading(at)).to_lowercase();
        let is_other_half = |product: &&mut Product| {
            matches!(product.columns[..], [first] if delivers(first) != delivers(at)
                && !kind.is_empty()
                && goods(heading(first)).to_lowercase() == kind)
        };
        if let Some(product) = products.iter_mut().find(is_other_half) {
            let (one, other) = (sheet.label(product.columns[0]), sheet.label(at));
            notices.push(format!("One product is in both {one} and {other}."));
            product.columns.push(at);
            continue;
        }
        let name = match heading(at) {
            "" => Problem::product_letter(products.len()),
            text if kind.is_empty() => text.to_owned(),
            text => unguarded(&goods(text)).to_owned(),
        };
        products.push(Product { name, columns: vec![at] });
    }
    match products.len() {
        0 => refuse("no column holds the quantities of a product".to_owned()),
        1..=MAX_PRODUCTS => Ok(products),
        count => refuse(InvalidProblem::TooManyProducts(count).to_string()),
    }
}
